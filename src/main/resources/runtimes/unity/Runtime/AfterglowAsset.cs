using System;
using System.Collections.Generic;
using System.Linq;
using Afterglow.Core;
using UnityEngine;
using Numerics = System.Numerics;

namespace Afterglow
{
    /// <summary>Keeps the lightmaps of a package's model up to date. Put it on the root of the imported asset.glb.</summary>
    [DisallowMultipleComponent]
    public sealed class AfterglowAsset : MonoBehaviour
    {
        static readonly string[] MapNames = { "_AfterglowLightmap", "_AfterglowSlopeX", "_AfterglowSlopeY", "_AfterglowSlopeZ" };

        public AfterglowData data;
        [Tooltip("The spot, point and directional lights whose light bounces.")]
        public List<Light> lights = new List<Light>();
        [Tooltip("On in HDRP, whose intensities are lux and candela. Elsewhere an intensity of 1 is pi of those.")]
        public bool physicalLightUnits;
        [Tooltip("How many basis elements are used. 0 is all.")]
        [Min(0)] public int elements;
        [Tooltip("A factor on the baked light of the model's own glow.")]
        [Min(0)] public float emission = 1;
        [Tooltip("Seconds into the baked clip. Only a bake with several keyframes needs it.")]
        public float clipTime;
        [Tooltip("Each sample casts a ray to each light. With fewer than the package has, the light lags by some frames.")]
        [Min(1)] public int samplesPerFrame = 4096;
        [Tooltip("The layer of the colliders that cast the shadows. Keep it out of the game's own raycasts.")]
        [Range(0, 31)] public int occluderLayer = 2;

        Renderer[] renderers;
        Samples samples;
        Occluders occluders;
        Passes passes;
        MaterialPropertyBlock block;
        int nextSample;

        void OnEnable()
        {
            renderers = GetComponentsInChildren<Renderer>(true);
            if (data == null || data.manifest.transfer.parts.Any(part => part.meshes.Any(mesh => mesh >= renderers.Length)))
            {
                Debug.LogError("Afterglow needs an imported package, and that package's model below this object.", this);
                enabled = false;
                return;
            }
            block = new MaterialPropertyBlock();
            samples = new Samples(data.manifest.points, data.points);
            foreach (int mesh in data.hiddenMeshes.Where(mesh => mesh < renderers.Length))
                renderers[mesh].enabled = false;
            occluders = new Occluders(renderers, data.meshesWithoutShadow, occluderLayer);
            if (data.anchors.Length > 0)
                samples.Anchor(data.anchors, occluders.Surfaces);
            passes = new Passes(data);
        }

        void OnDisable()
        {
            occluders?.Dispose();
            passes?.Dispose();
            occluders = null;
            passes = null;
        }

        void LateUpdate()
        {
            if (passes == null)
                return;
            if (data.anchors.Length > 0)
            {
                occluders.FollowPose();
                samples.Follow(occluders.Surfaces);
            }
            ShadeSamples();
            int all = data.manifest.basis.elements;
            passes.Run(samples.Shaded, Layout.Keyframe(data.manifest, clipTime), elements == 0 ? all : Math.Min(elements, all), emission);
            BindMaps();
        }

        void ShadeSamples()
        {
            List<Lamp> lamps = lights.Where(Shines).Select(ToLamp).ToList();
            Matrix4x4 m = transform.localToWorldMatrix;
            // System.Numerics multiplies row vectors, so it takes the transpose.
            var toWorld = new Numerics.Matrix4x4(
                m.m00, m.m10, m.m20, 0, m.m01, m.m11, m.m21, 0, m.m02, m.m12, m.m22, 0, m.m03, m.m13, m.m23, 1);
            Samples.Reaches reaches = (sample, lamp, from, toLight, distance) => !data.manifest.points.shadowed
                || !Physics.Raycast(Occluders.InUnity(from), Occluders.InUnity(toLight), distance, 1 << occluderLayer, QueryTriggerInteraction.Ignore);

            Physics.SyncTransforms();
            bool hitBackfaces = Physics.queriesHitBackfaces;
            Physics.queriesHitBackfaces = true;
            for (int i = 0; i < Math.Min(samplesPerFrame, samples.Count); i++)
            {
                nextSample = (nextSample + 1) % samples.Count;
                samples.Shade(nextSample, toWorld, lamps, reaches);
            }
            Physics.queriesHitBackfaces = hitBackfaces;
        }

        static bool Shines(Light source) => source != null && source.isActiveAndEnabled
            && (source.type == LightType.Spot || source.type == LightType.Point || source.type == LightType.Directional);

        Lamp ToLamp(Light source)
        {
            Color color = source.color.linear;
            if (source.useColorTemperature)
                color *= Mathf.CorrelatedColorTemperatureToRGB(source.colorTemperature);
            var intensity = new Numerics.Vector3(color.r, color.g, color.b) * (source.intensity * (physicalLightUnits ? 1 : Mathf.PI));
            Numerics.Vector3 position = Occluders.Plain(source.transform.position);
            Numerics.Vector3 forward = Occluders.Plain(source.transform.forward);
            return source.type == LightType.Directional ? Lamp.Directional(forward, intensity)
                : source.type == LightType.Point ? Lamp.Point(position, intensity)
                : Lamp.Spot(position, forward, intensity, source.innerSpotAngle, source.spotAngle);
        }

        void BindMaps()
        {
            PartEntry[] parts = data.manifest.transfer.parts;
            Matrix4x4 worldToAsset = Matrix4x4.Scale(new Vector3(-1, 1, 1)) * transform.worldToLocalMatrix;
            for (int part = 0; part < parts.Length; part++)
            {
                foreach (int mesh in parts[part].meshes)
                {
                    renderers[mesh].GetPropertyBlock(block);
                    for (int map = 0; map < MapNames.Length; map++)
                        block.SetTexture(MapNames[map], passes.Map(part, map));
                    block.SetMatrix("_AfterglowWorldToAsset", worldToAsset);
                    block.SetFloat("_AfterglowScatters", parts[part].kind == "surface" ? 0 : 1);
                    renderers[mesh].SetPropertyBlock(block);
                }
            }
        }
    }
}
