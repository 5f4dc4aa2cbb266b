using System;
using System.Collections.Generic;
using System.Linq;

namespace Afterglow.Core
{
    /// <summary>manifest.json, in the shape that JsonUtility reads. Absent members keep the values given here.</summary>
    [Serializable]
    public class Manifest
    {
        public const int NewestVersion = 4;

        public string format = "";
        public int version;
        public string model = "";
        public BasisEntry basis = new BasisEntry();
        public PointsEntry points = new PointsEntry();
        public TransferEntry transfer = new TransferEntry();
        public string emission = "";
        public AnimationEntry animation = new AnimationEntry();
        public PlaceEntry[] meshes = { };
        public ProbesEntry probes = new ProbesEntry();

        internal bool HasLinks => version >= 3;

        /// <summary>The basis, then its slopes along X, Y and Z if it has any.</summary>
        public List<LayersEntry> Layers()
        {
            var own = new LayersEntry { textures = basis.textures, scale = basis.scale, bias = basis.bias };
            return new[] { own }.Concat(basis.slopes).ToList();
        }

        public void RequireReadable()
        {
            if (format != "afterglow-package")
                throw new FormatException("This is not the manifest of an Afterglow package.");
            if (version > NewestVersion)
                throw new FormatException(
                    $"The package has version {version}, and this Unity runtime reads versions up to {NewestVersion}. "
                    + "Use the runtime that came with it.");
        }
    }

    [Serializable]
    public class LayersEntry
    {
        public string[] textures = { };
        public float[] scale = { };
        public float[] bias = { };
    }

    [Serializable]
    public class BasisEntry : LayersEntry
    {
        public int elements;
        public int resolution;
        public int channels;
        public string storage = "";
        public string regionMap = "";
        public TriplesEntry regionTriples = new TriplesEntry();
        public LayersEntry[] slopes = { };
    }

    [Serializable]
    public class TriplesEntry
    {
        public string file = "";
        public int count;
    }

    [Serializable]
    public class PointsEntry
    {
        public string file = "";
        public int count;
        public int supersampling;
        public float lift;
        public bool shadowed;
    }

    [Serializable]
    public class TransferEntry
    {
        public string file = "";
        public string storage = "float";
        public int keyframes;
        public PartEntry[] parts = { };
    }

    [Serializable]
    public class PartEntry
    {
        public string kind = "";
        public float gamma;
        public int regions;
        public int[] meshes = { };
        public float[] normWeights = { };
        public int sources;
        public int[] links = { };

        public int RegionCount => Math.Max(1, regions);
    }

    [Serializable]
    public class AnimationEntry
    {
        public string clip = "";
        public float duration;
        public string anchors = "";
        public ClipEntry[] clips = { };
    }

    [Serializable]
    public class ClipEntry
    {
        public string clip = "";
        public float duration;
        public int keyframes;
    }

    [Serializable]
    public class PlaceEntry
    {
        public string name = "";
        public int node;
        public int primitive;
        public string role = "surface";
    }

    [Serializable]
    public class ProbesEntry
    {
        public string file = "";
        public int count;
        public int planes;
        public int links;
        public bool emission;
        public GridEntry grid = new GridEntry();
    }

    [Serializable]
    public class GridEntry
    {
        public float[] origin = { };
        public float cell;
        public int[] size = { };
        public int entries;
    }
}
