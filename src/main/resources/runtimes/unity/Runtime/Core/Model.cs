using System;
using System.Linq;
using System.Text;

namespace Afterglow.Core
{
    /// <summary>What the runtime needs of asset.glb's JSON, in the shape that JsonUtility reads.</summary>
    [Serializable]
    public class Model
    {
        public MeshEntry[] meshes = { };
        public MaterialEntry[] materials = { };

        /// <summary>The first chunk, whose length follows the file's header.</summary>
        public static string JsonOf(byte[] glb) => Encoding.UTF8.GetString(glb, 20, BitConverter.ToInt32(glb, 12));

        /// <summary>Glass is among them, since a raycast cannot be tinted.</summary>
        public int[] MeshesWithoutShadow() => Numbers(mesh => !mesh.HasRole("surface", "backdrop") || IsGlass(mesh.primitives[0].material));

        public int[] HiddenMeshes() => Numbers(mesh => mesh.HasRole("detail", "collision", "hidden"));

        bool IsGlass(int material) => material >= 0
            && (materials[material].alphaMode == "BLEND" || materials[material].extensions.KHR_materials_transmission.transmissionFactor > 0);

        int[] Numbers(Func<MeshEntry, bool> chosen) => Enumerable.Range(0, meshes.Length).Where(i => chosen(meshes[i])).ToArray();
    }

    [Serializable]
    public class MeshEntry
    {
        public PrimitiveEntry[] primitives = { };
        public MeshExtras extras = new MeshExtras();

        public bool HasRole(params string[] roles) => roles.Contains(extras.role);
    }

    [Serializable]
    public class MeshExtras
    {
        public string role = "surface";
    }

    [Serializable]
    public class PrimitiveEntry
    {
        public int material = -1;
    }

    [Serializable]
    public class MaterialEntry
    {
        public string alphaMode = "OPAQUE";
        public MaterialExtensions extensions = new MaterialExtensions();
    }

    [Serializable]
    public class MaterialExtensions
    {
        public TransmissionEntry KHR_materials_transmission = new TransmissionEntry();
    }

    [Serializable]
    public class TransmissionEntry
    {
        public float transmissionFactor;
    }
}
