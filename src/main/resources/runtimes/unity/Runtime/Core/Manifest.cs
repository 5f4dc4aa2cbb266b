using System;
using System.Collections.Generic;
using System.Linq;

namespace Afterglow.Core
{
    /// <summary>manifest.json, in the shape that JsonUtility reads. Absent members keep the values given here.</summary>
    [Serializable]
    public class Manifest
    {
        public const int NewestVersion = 2;

        public string format = "";
        public int version;
        public string model = "";
        public BasisEntry basis = new BasisEntry();
        public PointsEntry points = new PointsEntry();
        public TransferEntry transfer = new TransferEntry();
        public string emission = "";
        public AnimationEntry animation = new AnimationEntry();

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
                    $"The package has version {version}, and the Unity runtime reads versions 1 and 2. Export it with --package-version 2.");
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
        public LayersEntry[] slopes = { };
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

        public int RegionCount => Math.Max(1, regions);
    }

    [Serializable]
    public class AnimationEntry
    {
        public string clip = "";
        public float duration;
        public string anchors = "";
    }
}
