using Afterglow.Core;
using UnityEngine;

namespace Afterglow
{
    /// <summary>An imported package. Assets > Import Afterglow Package makes one.</summary>
    [PreferBinarySerialization]
    public sealed class AfterglowData : ScriptableObject
    {
        [HideInInspector] public Manifest manifest;
        [HideInInspector] public byte[] points;
        [HideInInspector] public byte[] matrices;
        [HideInInspector] public byte[] regionMap;
        [HideInInspector] public byte[] anchors;
        [HideInInspector] public int[] meshesWithoutShadow = { };
        [HideInInspector] public int[] hiddenMeshes = { };

        [Tooltip("The basis, then its slopes if it has any.")]
        public Texture2DArray[] layers;
        public Texture2D emission;
        public ComputeShader passes;
    }
}
