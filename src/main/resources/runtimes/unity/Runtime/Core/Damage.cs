using System;
using System.Linq;

namespace Afterglow.Core
{
    /// <summary>Refuses a package that contradicts itself, since some graphics cards crash on reading past a buffer.</summary>
    static class Damage
    {
        public static FormatException Found(string what) =>
            new FormatException($"The package is damaged: {what}. Export and import it again.");

        public static void Require(bool holds, string otherwise)
        {
            if (!holds)
                throw Found(otherwise);
        }

        public static void RequireLength(byte[] file, long bytes, string name) =>
            Require(file.Length == bytes, $"{name} has {file.Length} bytes, and should have {bytes}");

        public static void Check(Manifest manifest)
        {
            manifest.RequireReadable();
            BasisEntry basis = manifest.basis;
            TransferEntry transfer = manifest.transfer;
            int[] counts =
            {
                manifest.version, basis.elements, basis.resolution, manifest.points.count, manifest.points.supersampling,
                transfer.keyframes, transfer.parts.Length,
            };
            Require(counts.All(count => count > 0) && (basis.channels == 1 || basis.channels == 3), "the manifest lacks a count");
            foreach (LayersEntry layers in manifest.Layers())
            {
                int planes = 4 * layers.textures.Length;
                Require(planes >= basis.elements * basis.channels, "the manifest has too few textures for its elements");
                Require(Math.Max(layers.scale.Length, layers.bias.Length) <= planes, "the manifest has more scales than planes");
            }
            ClipEntry[] clips = manifest.animation.clips;
            Require(
                clips.Length == 0 || (clips.All(clip => clip.keyframes > 0) && clips.Sum(clip => (long)clip.keyframes) == transfer.keyframes),
                "the manifest's clips do not share out its keyframes");
            foreach (PartEntry part in transfer.parts)
            {
                Require(part.gamma > 0 && part.normWeights.Length == basis.elements, "a part lacks its gamma or its norm weights");
                Require(!manifest.HasLinks || (part.sources > 0 && part.links.Length == transfer.keyframes), "a part lacks its sources or links");
            }
        }

        /// <summary>Of the files that lead from the points to the lightmaps.</summary>
        public static void CheckTransfer(Manifest manifest, byte[] transfer, byte[] regionMap, byte[] triples)
        {
            BasisEntry basis = manifest.basis;
            if (basis.regionMap.Length > 0)
                RequireLength(regionMap, 4L * basis.resolution * basis.resolution, basis.regionMap);
            if (!manifest.HasLinks)
            {
                RequireLength(transfer, Layout.MatrixBytes(manifest), manifest.transfer.file);
                return;
            }
            RequireLength(triples, 8L * basis.regionTriples.count, basis.regionTriples.file);
            for (int at = 0; at < regionMap.Length; at += 4)
                Require((BitConverter.ToInt32(regionMap, at) & 0x1FFFFF) < basis.regionTriples.count, "the region map names a triple that is not there");
            PartLinks.Read(manifest, transfer);
        }
    }
}
