using System;
using System.Collections.Generic;
using System.Linq;
using Afterglow.Core;
using UnityEngine;
using UnityEngine.Experimental.Rendering;

namespace Afterglow
{
    /// <summary>Owns the textures of Afterglow.compute, and runs it.</summary>
    sealed class Passes : IDisposable
    {
        const int GroupSize = 8;
        const GraphicsFormat Float = GraphicsFormat.R32G32B32A32_SFloat;
        const GraphicsFormat Half = GraphicsFormat.R16G16B16A16_SFloat;
        const GraphicsFormat Bytes = GraphicsFormat.R8G8B8A8_UNorm;

        sealed class Part
        {
            public float Gamma;
            public Texture2D[] Matrices;
            public Texture2D NormWeights;
            public RenderTexture Coefficients;
            public RenderTexture[] Maps;
        }

        readonly List<Texture> owned = new List<Texture>();
        readonly AfterglowData data;
        readonly Texture2D shadedSamples, regionMap, black;
        readonly Texture2D[] ranges;
        readonly RenderTexture directVector;
        readonly Part[] parts;

        public Passes(AfterglowData data)
        {
            this.data = data;
            Manifest manifest = data.manifest;
            int size = manifest.basis.resolution;
            int samples = manifest.points.supersampling;
            black = Filled(1, 1, Bytes, new byte[4]);
            regionMap = data.regionMap.Length == 0 ? black : Filled(size, size, Bytes, Layout.BottomRowFirst(data.regionMap, size));
            ranges = manifest.Layers().Select(layers => Filled(layers.textures.Length, 2, Float, Layout.Ranges(layers))).ToArray();
            shadedSamples = Filled(samples, manifest.points.count, Float, new float[4 * samples * manifest.points.count]);
            directVector = Target(manifest.points.count, 1, Float);
            parts = manifest.transfer.parts.Select(CreatePart).ToArray();
        }

        Part CreatePart(PartEntry entry, int index)
        {
            Manifest manifest = data.manifest;
            BasisEntry basis = manifest.basis;
            GraphicsFormat format = manifest.transfer.storage == "half" ? Half : Float;
            int rows = basis.elements * entry.RegionCount;
            return new Part
            {
                Gamma = entry.gamma,
                Matrices = Enumerable.Range(0, manifest.transfer.keyframes)
                    .Select(key => Filled(manifest.points.count, rows, format, Layout.Matrix(manifest, data.matrices, index, key)))
                    .ToArray(),
                NormWeights = Filled(basis.elements, 1, Float, Layout.NormWeights(entry)),
                Coefficients = Target(entry.RegionCount, basis.elements * basis.channels, Float),
                Maps = data.layers.Take(entry.kind == "surface" ? data.layers.Length : 1)
                    .Select(_ => Target(basis.resolution, basis.resolution, Half))
                    .ToArray(),
            };
        }

        /// <summary>Map 0 is a part's lightmap, and 1 to 3 are its slopes, which are black if it has none.</summary>
        public Texture Map(int part, int map) => map < parts[part].Maps.Length ? (Texture)parts[part].Maps[map] : black;

        public void Run(float[] shaded, float keyframe, int elements, float emission)
        {
            shadedSamples.SetPixelData(shaded, 0);
            shadedSamples.Apply(false);
            ComputeShader shader = data.passes;
            shader.SetInt("Channels", data.manifest.basis.channels);
            shader.SetInt("PlaneCount", elements * data.manifest.basis.channels);
            shader.SetFloat("Between", keyframe % 1);
            shader.SetFloat("Emission", emission);
            Dispatch("Downsample", directVector, new Dictionary<string, Texture> { ["ShadedSamples"] = shadedSamples });
            foreach (Part part in parts)
            {
                shader.SetFloat("Gamma", part.Gamma);
                Dispatch("Coefficients", part.Coefficients, new Dictionary<string, Texture>
                {
                    ["MatrixBefore"] = part.Matrices[Mathf.FloorToInt(keyframe)],
                    ["MatrixAfter"] = part.Matrices[Mathf.CeilToInt(keyframe)],
                    ["NormWeights"] = part.NormWeights,
                    ["DirectVector"] = directVector,
                });
                for (int map = 0; map < part.Maps.Length; map++)
                {
                    shader.SetInt("IsSlope", map);
                    Dispatch("Blend", part.Maps[map], new Dictionary<string, Texture>
                    {
                        ["Basis"] = data.layers[map],
                        ["Ranges"] = ranges[map],
                        ["PartCoefficients"] = part.Coefficients,
                        ["RegionMap"] = regionMap,
                        ["EmissionLight"] = data.emission != null ? data.emission : black,
                    });
                }
            }
        }

        void Dispatch(string name, RenderTexture result, Dictionary<string, Texture> inputs)
        {
            int kernel = data.passes.FindKernel(name);
            foreach (KeyValuePair<string, Texture> input in inputs)
                data.passes.SetTexture(kernel, input.Key, input.Value);
            data.passes.SetTexture(kernel, "Result", result);
            data.passes.Dispatch(kernel, (result.width + GroupSize - 1) / GroupSize, (result.height + GroupSize - 1) / GroupSize, 1);
        }

        Texture2D Filled<T>(int width, int height, GraphicsFormat format, T[] values) where T : struct
        {
            var texture = new Texture2D(width, height, format, TextureCreationFlags.None) { filterMode = FilterMode.Point };
            texture.SetPixelData(values, 0);
            texture.Apply(false);
            owned.Add(texture);
            return texture;
        }

        RenderTexture Target(int width, int height, GraphicsFormat format)
        {
            var target = new RenderTexture(width, height, 0, format) { enableRandomWrite = true };
            target.Create();
            owned.Add(target);
            return target;
        }

        public void Dispose() => owned.ForEach(texture => UnityEngine.Object.Destroy(texture));
    }
}
