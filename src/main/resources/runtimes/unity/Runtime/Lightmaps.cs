using System.Linq;
using Afterglow.Core;
using UnityEngine;

namespace Afterglow
{
    /// <summary>Steps 2 and 3 of the runtime: from the direct vector to each part's lightmap and slopes.</summary>
    sealed class Lightmaps
    {
        readonly AfterglowData data;
        readonly Texture2D regionMap, black;
        readonly Texture2D[] ranges;
        readonly RenderTexture[][] maps;

        public Lightmaps(AfterglowData data, Owner owner)
        {
            this.data = data;
            Manifest manifest = data.manifest;
            int size = manifest.basis.resolution;
            black = owner.Filled(1, 1, TextureFormat.RGBA32, new byte[4]);
            regionMap = data.regionMap.Length == 0 ? black : owner.Filled(size, size, TextureFormat.RGBA32, Layout.BottomRowFirst(data.regionMap, size));
            ranges = manifest.Layers().Select(layers => owner.Filled(layers.textures.Length, 2, TextureFormat.RGBAFloat, Layout.Ranges(layers))).ToArray();
            Transfers = Transfer.OfParts(data, owner);
            maps = manifest.transfer.parts
                .Select(part => data.layers.Take(part.kind == "surface" ? data.layers.Length : 1)
                    .Select(_ => owner.Target(size, size, RenderTextureFormat.ARGBHalf))
                    .ToArray())
                .ToArray();
        }

        public Transfer[] Transfers { get; }

        /// <summary>Map 0 is a part's lightmap, and 1 to 3 are its slopes, which are black if it has none.</summary>
        public Texture Map(int part, int map) => map < maps[part].Length ? (Texture)maps[part][map] : black;

        public void Run(Kernels kernels, Texture directVector, Keyframes keyframes, int elements, float emission)
        {
            BasisEntry basis = data.manifest.basis;
            kernels.Set("PointCount", data.manifest.points.count);
            kernels.Set("Elements", basis.elements);
            kernels.Set("Channels", basis.channels);
            kernels.Set("Resolution", basis.resolution);
            kernels.Set("PlaneCount", elements * basis.channels);
            kernels.Set("Between", keyframes.Own % 1);
            kernels.Set("OtherBetween", keyframes.Other % 1);
            kernels.Set("OtherShare", keyframes.OtherShare);
            kernels.Set("Emission", emission);
            for (int part = 0; part < Transfers.Length; part++)
            {
                kernels.Set("Gamma", data.manifest.transfer.parts[part].gamma);
                kernels.Set("Regions", data.manifest.transfer.parts[part].RegionCount);
                Transfers[part].Run(kernels, directVector, keyframes, elements * basis.channels);
                for (int map = 0; map < maps[part].Length; map++)
                {
                    kernels.Set("IsSlope", map > 0);
                    Transfers[part].UseBlend(kernels).With("Basis", data.layers[map]).With("Ranges", ranges[map])
                        .With("PartCoefficients", Transfers[part].Coefficients).With("RegionMap", regionMap)
                        .With("EmissionLight", data.emission != null ? data.emission : black).With("Lightmap", maps[part][map])
                        .RunOverImage(maps[part][map]);
                }
            }
        }
    }
}
