using System;
using System.Collections.Generic;
using System.Linq;
using Afterglow.Core;
using UnityEngine;

namespace Afterglow
{
    /// <summary>A running package. Each step is only done when something that it reads has changed.</summary>
    sealed class LitModel : IDisposable
    {
        static readonly Matrix4x4 MirrorX = Matrix4x4.Scale(new Vector3(-1, 1, 1));

        readonly Owner owner = new Owner();
        readonly AfterglowAsset asset;
        readonly ModelMeshes meshes;
        readonly Kernels kernels;
        readonly Riders riders;
        readonly IShading shading;
        readonly Overlay overlay;
        readonly Receivers receivers;
        readonly ProbeLight probes;
        readonly List<Lamp> lamps = new List<Lamp>();
        readonly HashSet<string> unknownClips = new HashSet<string>();
        Matrix4x4 assetToWorld;
        int meshRevision = -1;
        (Keyframes, int, float) blendedWith;

        /// <summary>Throws if the package or the device will not do, and leaves nothing behind then.</summary>
        public LitModel(AfterglowAsset asset)
        {
            this.asset = asset;
            AfterglowData data = asset.data;
            if (data == null)
                throw new InvalidOperationException("The component has no data. Give it the Light.asset of an imported package.");
            try
            {
                meshes = new ModelMeshes(data, asset, owner);
                if (Application.isPlaying)
                    meshes.Hide(data.hiddenMeshes, () => ModelMeshes.Blank);
                Check(data);
                Device.RequireFeatures(data, asset.overlay || data.probes.Length > 0);
                var samples = new Samples(data.manifest.points, data.points);
                riders = data.anchors.Length > 0 ? new Riders(data, samples, meshes) : null;
                kernels = owner.Keep(new Kernels(data.passes));
                Direct = new DirectVector(data.manifest.points.count, kernels, owner);
                shading = asset.raycasts
                    ? (IShading)owner.Keep(new RayShading(asset, samples, meshes, Direct, owner))
                    : new MapShading(asset, samples, meshes, Direct, kernels, owner);
                Lightmaps = new Lightmaps(data, owner);
                if (data.manifest.probes.count > 0 && Lightmaps.Transfers[0] is LinkedTransfer first)
                    probes = new ProbeLight(data, first.SourceLights, owner);
                overlay = asset.overlay ? owner.Keep(new Overlay()) : null;
                receivers = owner.Keep(new Receivers(data.manifest.transfer.parts, meshes, Lightmaps, overlay));
            }
            catch
            {
                owner.Dispose();
                throw;
            }
        }

        public DirectVector Direct { get; }
        public Lightmaps Lightmaps { get; }
        /// <summary>To the package's own axes, so it mirrors X.</summary>
        public Matrix4x4 WorldToPackage { get; private set; }
        /// <summary>Rises whenever the light has changed.</summary>
        public int Revision { get; private set; }
        public bool HasProbes => probes != null;
        /// <summary>A device that is reset forgets what was rendered.</summary>
        public bool IsLost => Revision > 0 && !Direct.Table.IsCreated();

        static void Check(AfterglowData data)
        {
            Manifest manifest = data.manifest;
            Damage.Check(manifest);
            Damage.CheckTransfer(manifest, manifest.HasLinks ? data.links : data.matrices, data.regionMap, data.triples);
            bool hasLayers = data.layers != null && data.layers.Length == manifest.Layers().Count && data.layers.All(layers => layers != null);
            bool hasEmission = string.IsNullOrEmpty(manifest.emission) || data.emission != null;
            if (!hasLayers || !hasEmission || data.passes == null)
                throw new FormatException($"{data.name}.asset has lost its textures or its compute shader. Import the package again.");
        }

        public void Update()
        {
            bool moved = FollowModel();
            FindLamps();
            Manifest manifest = asset.data.manifest;
            int elements = asset.elements <= 0 ? manifest.basis.elements : Math.Min(asset.elements, manifest.basis.elements);
            float blend = manifest.animation.clips.Length > 0 ? Math.Min(1, Math.Max(0, asset.blend)) : 0;
            var keyframes = new Keyframes(KeyframeOf(asset.clip, asset.clipTime), blend > 0 ? KeyframeOf(asset.blendClip, asset.blendClipTime) : 0, blend);
            if (shading.Shade(lamps, assetToWorld, moved) || moved || !blendedWith.Equals((keyframes, elements, asset.emission)))
            {
                blendedWith = (keyframes, elements, asset.emission);
                Lightmaps.Run(kernels, Direct.Table, keyframes, elements, asset.emission);
                kernels.Submit();
                Revision++;
            }
            overlay?.Follow(true, !Application.isPlaying);
        }

        float KeyframeOf(string clip, float seconds)
        {
            float? keyframe = Layout.Keyframe(asset.data.manifest, clip, seconds);
            if (keyframe == null && unknownClips.Add(clip))
                Debug.LogError($"{asset.name} has no baked clip {clip}, so it gets the light of its first pose. Name a baked clip.", asset);
            return keyframe ?? 0;
        }

        public bool ChooseProbes(Vector3 place, Probes.Choice choice) => probes.Probes.Choose(WorldToPackage.MultiplyPoint3x4(place).Plain(), choice);

        public void MixProbes(Probes.Choice choice, RenderTexture coefficients)
        {
            probes.Mix(kernels, choice, asset.emission, coefficients);
            kernels.Submit();
        }

        /// <summary>Says whether the samples have moved.</summary>
        bool FollowModel()
        {
            int revision = meshes.Follow();
            bool posed = riders != null && revision != meshRevision;
            meshRevision = revision;
            bool placed = !meshes.AssetToWorld.Equals(assetToWorld);
            if (placed)
            {
                assetToWorld = meshes.AssetToWorld;
                WorldToPackage = MirrorX * assetToWorld.inverse;
                receivers.Bind(WorldToPackage);
            }
            if (posed)
                riders.Follow(assetToWorld);
            return placed || posed;
        }

        void FindLamps()
        {
            lamps.Clear();
            IList<Light> lights = asset.allLights ? (IList<Light>)UnityEngine.Object.FindObjectsByType<Light>(FindObjectsSortMode.None) : asset.lights;
            for (int i = 0; i < lights.Count; i++)
            {
                if (Lamps.Shines(lights[i]))
                    lamps.Add(Lamps.Of(lights[i], asset.physicalLightUnits));
            }
        }

        public void Dispose() => owner.Dispose();
    }
}
