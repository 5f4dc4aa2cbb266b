using System;
using System.Linq;

namespace Afterglow.Core
{
    /// <summary>Arranges a package's data as the RGBA textures that the shaders read.</summary>
    public static class Layout
    {
        /// <summary>One keyframe of a part: a column for each point, in the file's own half or full floats.</summary>
        public static byte[] Matrix(Manifest manifest, byte[] file, int part, int keyframe)
        {
            int valueBytes = manifest.transfer.storage == "half" ? 2 : 4;
            int perRegion = manifest.basis.elements * manifest.points.count;
            int pixels = perRegion * manifest.transfer.parts[part].RegionCount;
            int first = keyframe * pixels;
            for (int earlier = 0; earlier < part; earlier++)
                first += manifest.transfer.keyframes * perRegion * manifest.transfer.parts[earlier].RegionCount;

            var rgba = new byte[4 * valueBytes * pixels];
            for (int pixel = 0; pixel < pixels; pixel++)
                Buffer.BlockCopy(file, 3 * valueBytes * (first + pixel), rgba, 4 * valueBytes * pixel, 3 * valueBytes);
            return rgba;
        }

        internal static long MatrixBytes(Manifest manifest) => 3L * (manifest.transfer.storage == "half" ? 2 : 4) * manifest.transfer.keyframes
            * manifest.basis.elements * manifest.points.count * manifest.transfer.parts.Sum(part => part.RegionCount);

        public static float[] NormWeights(PartEntry part)
        {
            var rgba = new float[4 * part.normWeights.Length];
            for (int element = 0; element < part.normWeights.Length; element++)
                rgba[4 * element] = part.normWeights[element];
            return rgba;
        }

        /// <summary>A row of scales and a row of biases, with a column for each texture.</summary>
        public static float[] Ranges(LayersEntry layers)
        {
            int planes = 4 * layers.textures.Length;
            var rgba = new float[2 * planes];
            for (int plane = 0; plane < planes; plane++)
                rgba[plane] = 1;
            layers.scale.CopyTo(rgba, 0);
            layers.bias.CopyTo(rgba, planes);
            return rgba;
        }

        /// <summary>Unity keeps an image's top row last, and glTFast flips V to suit. Raw data has to follow.</summary>
        public static byte[] BottomRowFirst(byte[] image, int rows)
        {
            var flipped = new byte[image.Length];
            int stride = image.Length / rows;
            for (int row = 0; row < rows; row++)
                Buffer.BlockCopy(image, row * stride, flipped, (rows - 1 - row) * stride, stride);
            return flipped;
        }

        /// <summary>Where a time of a clip falls among all keyframes. An empty name is the first clip's. Null if it was not baked.</summary>
        public static float? Keyframe(Manifest manifest, string clip, float seconds)
        {
            AnimationEntry animation = manifest.animation;
            if (animation.clips.Length == 0)
                return string.IsNullOrEmpty(clip) || clip == animation.clip ? Along(seconds, animation.duration, manifest.transfer.keyframes) : (float?)null;
            int first = 0;
            foreach (ClipEntry entry in animation.clips)
            {
                if (string.IsNullOrEmpty(clip) || clip == entry.clip)
                    return first + Along(seconds, entry.duration, entry.keyframes);
                first += entry.keyframes;
            }
            return null;
        }

        static float Along(float seconds, float duration, int keyframes) =>
            duration > 0 ? Math.Min(1, Math.Max(0, seconds / duration)) * (keyframes - 1) : 0;
    }
}
