using System;
using System.Collections.Generic;
using Afterglow.Core;
using UnityEngine;

namespace Afterglow
{
    /// <summary>Keeps the light of a package's model up to date. Put it on the root of the imported asset.glb.</summary>
    [ExecuteAlways, DisallowMultipleComponent, DefaultExecutionOrder(AfterTheGame)]
    public sealed class AfterglowAsset : MonoBehaviour
    {
        /// <summary>So that a light which a script moves in LateUpdate bounces in the same frame.</summary>
        internal const int AfterTheGame = 30000;

        internal static readonly List<AfterglowAsset> Enabled = new List<AfterglowAsset>();

        public AfterglowData data;
        [Tooltip("Adds the baked light to the model's own materials. Switch it off if they use the Shader Graph function.")]
        public bool overlay;
        [Tooltip("Every light of the loaded scenes bounces. They are searched for in each frame, which the list avoids.")]
        public bool allLights;
        [Tooltip("The spot, point and directional lights whose light bounces.")]
        public List<Light> lights = new List<Light>();
        [Tooltip("Intensities are lux and candela, as they always are in HDRP. Otherwise an intensity of 1 is pi of those.")]
        public bool physicalLightUnits;
        [Tooltip("How many basis elements are used. 0 is all.")]
        [Min(0)] public int elements;
        [Tooltip("A factor on the baked light of the model's own glow.")]
        [Min(0)] public float emission = 1;
        [Tooltip("The name of the baked clip that poses the model. Empty is the first.")]
        public string clip = "";
        [Tooltip("Seconds into that clip. Only a bake with several keyframes needs it.")]
        public float clipTime;
        [Tooltip("A second baked clip that is mixed into the pose.")]
        public string blendClip = "";
        [Tooltip("Seconds into the second clip.")]
        public float blendClipTime;
        [Tooltip("How much the second clip counts.")]
        [Range(0, 1)] public float blend;
        [Tooltip("Of the map that shadows the samples from a sun or a spot. The six of a point light are half as wide.")]
        [Range(256, 8192)] public int shadowMapSize = 2048;

        [Header("Raycasts in place of shadow maps")]
        [Tooltip("Shadows the samples with raycasts on the CPU, in every frame.")]
        public bool raycasts;
        [Tooltip("Each sample casts a ray to each light. With fewer than the package has, the light lags by some frames.")]
        [Min(1)] public int samplesPerFrame = 4096;
        [Tooltip("The layer of the colliders that cast the shadows. Keep it out of the game's own raycasts.")]
        [Range(0, 31)] public int occluderLayer = 2;

        [NonSerialized] (Manifest, bool, bool, int, int)? startedWith;

        /// <summary>Why the model has no baked light, or null.</summary>
        public string Problem { get; private set; }

        internal LitModel Model { get; private set; }

        /// <summary>For a component that is added in the editor. Scenes and scripts from before these fields expect them off.</summary>
        void Reset()
        {
            overlay = true;
            allLights = true;
        }

        void OnEnable()
        {
            Enabled.Add(this);
            Hidden.AskForUpdate();
        }

        void OnDisable()
        {
            Enabled.Remove(this);
            Stop();
        }

        void LateUpdate()
        {
            // Importing again gives the data a new manifest.
            var settings = (data == null ? null : data.manifest, overlay, raycasts, occluderLayer, shadowMapSize);
            if (startedWith == null || !startedWith.Value.Equals(settings) || (Model != null && Model.IsLost))
            {
                Stop();
                startedWith = settings;
                Begin();
            }
            Model?.Update();
        }

        void Begin()
        {
            if (data == null && !Application.isPlaying)
                return;
            try
            {
                Model = new LitModel(this);
            }
            catch (Exception e) when (e is FormatException || e is NotSupportedException || e is InvalidOperationException)
            {
                Problem = e.Message;
                Debug.LogError($"Afterglow leaves {name} under direct light. {Problem}", this);
            }
        }

        void Stop()
        {
            Model?.Dispose();
            Model = null;
            Problem = null;
            startedWith = null;
        }
    }
}
