using System;
using System.Linq;
using Afterglow.Core;
using UnityEngine;

namespace Afterglow
{
    /// <summary>Where two clips are among the keyframes, each with a fraction, and how much the second counts.</summary>
    struct Keyframes : IEquatable<Keyframes>
    {
        public readonly float Own, Other, OtherShare;

        public Keyframes(float own, float other, float otherShare)
        {
            Own = own;
            Other = other;
            OtherShare = otherShare;
        }

        public bool Equals(Keyframes that) => Own == that.Own && Other == that.Other && OtherShare == that.OtherShare;
    }

    /// <summary>Step 2 of the runtime for one part: from the direct vector to its coefficients.</summary>
    abstract class Transfer
    {
        protected readonly PartEntry Part;
        protected readonly Texture2D NormWeights;

        protected Transfer(Manifest manifest, PartEntry part, Owner owner)
        {
            Part = part;
            NormWeights = owner.Filled(manifest.basis.elements, 1, TextureFormat.RGBAFloat, Layout.NormWeights(part));
            int planes = manifest.basis.elements * manifest.basis.channels;
            Coefficients = owner.Target(
                Math.Min(part.RegionCount, Owner.RowLength), Owner.Rows(part.RegionCount) * planes, RenderTextureFormat.ARGBFloat);
        }

        public RenderTexture Coefficients { get; }

        public static Transfer[] OfParts(AfterglowData data, Owner owner)
        {
            Manifest manifest = data.manifest;
            if (!manifest.HasLinks)
                return manifest.transfer.parts.Select((_, index) => (Transfer)new DenseTransfer(data, index, owner)).ToArray();
            var words = new int[data.triples.Length / 4];
            Buffer.BlockCopy(data.triples, 0, words, 0, data.triples.Length);
            GraphicsBuffer triples = owner.Buffer(words);
            return PartLinks.Read(manifest, data.links)
                .Select((links, index) => (Transfer)new LinkedTransfer(manifest, manifest.transfer.parts[index], links, triples, owner))
                .ToArray();
        }

        /// <summary>The caller sets the numbers that step 3 reads too.</summary>
        public abstract void Run(Kernels kernels, Texture directVector, Keyframes at, int planeCount);

        /// <summary>Chooses the kernel of step 3 that reads these coefficients.</summary>
        public abstract Kernels UseBlend(Kernels kernels);
    }

    /// <summary>The matrices of versions 1 and 2.</summary>
    sealed class DenseTransfer : Transfer
    {
        readonly Texture2D[] matrices;

        public DenseTransfer(AfterglowData data, int part, Owner owner) : base(data.manifest, data.manifest.transfer.parts[part], owner)
        {
            Manifest manifest = data.manifest;
            TextureFormat format = manifest.transfer.storage == "half" ? TextureFormat.RGBAHalf : TextureFormat.RGBAFloat;
            int rows = manifest.basis.elements * Part.RegionCount;
            matrices = Enumerable.Range(0, manifest.transfer.keyframes)
                .Select(key => owner.Filled(manifest.points.count, rows, format, Layout.Matrix(manifest, data.matrices, part, key)))
                .ToArray();
        }

        public override void Run(Kernels kernels, Texture directVector, Keyframes at, int planeCount) =>
            kernels.Use("Coefficients").With("MatrixBefore", matrices[(int)at.Own]).With("MatrixAfter", matrices[(int)Math.Ceiling(at.Own)])
                .With("NormWeights", NormWeights).With("DirectVector", directVector).With("Result", Coefficients)
                .RunOverImage(Coefficients);

        public override Kernels UseBlend(Kernels kernels) => kernels.Use("Blend");
    }

    /// <summary>The sources and links of version 3.</summary>
    sealed class LinkedTransfer : Transfer
    {
        /// <summary>As AFTERGLOW_BLOCK_POINTS in links.hlsl.</summary>
        const int BlockPoints = 256;

        readonly GraphicsBuffer sources, triples;
        readonly GraphicsBuffer[] keyframes;
        readonly RenderTexture blocks;
        readonly int blockEntries;

        public LinkedTransfer(Manifest manifest, PartEntry part, PartLinks links, GraphicsBuffer triples, Owner owner) : base(manifest, part, owner)
        {
            this.triples = triples;
            sources = owner.Buffer(links.Sources);
            keyframes = links.Keyframes.Select(table => owner.Buffer(table)).ToArray();
            blockEntries = 2 * ((manifest.points.count + BlockPoints - 1) / BlockPoints);
            blocks = owner.Table(blockEntries);
            SourceLights = owner.Table(part.sources);
        }

        public RenderTexture SourceLights { get; }

        public override void Run(Kernels kernels, Texture directVector, Keyframes at, int planeCount)
        {
            kernels.Set("EntryCount", blockEntries);
            kernels.Use("SumBlocks").With("DirectVector", directVector).With("Result", blocks).RunOverList(blockEntries);
            kernels.Set("EntryCount", Part.sources);
            kernels.Use("SumSources").With("Sources", sources).With("DirectVector", directVector).With("Blocks", blocks)
                .With("Result", SourceLights).RunOverList(Part.sources);
            kernels.Use("LinkedCoefficients")
                .With("LinksBefore", keyframes[(int)at.Own]).With("LinksAfter", keyframes[(int)Math.Ceiling(at.Own)])
                .With("OtherLinksBefore", keyframes[(int)at.Other]).With("OtherLinksAfter", keyframes[(int)Math.Ceiling(at.Other)])
                .With("SourceLights", SourceLights).With("Blocks", blocks).With("NormWeights", NormWeights).With("Result", Coefficients)
                .RunGroups(Coefficients.width, Owner.Rows(Part.RegionCount), (planeCount + 7) / 8);
        }

        public override Kernels UseBlend(Kernels kernels) => kernels.Use("LinkedBlend").With("Triples", triples);
    }
}
