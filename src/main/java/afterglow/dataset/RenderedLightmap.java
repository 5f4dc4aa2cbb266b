package afterglow.dataset;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.Exr;
import afterglow.formats.GuardedExr;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads another renderer's image onto the texels of an atlas. */
final class RenderedLightmap {
    /** No real light comes near it, and the squares that a fit sums still fit a float. */
    private static final float BRIGHTEST = 1e15f;

    private RenderedLightmap() {}

    static Lightmap read(Path file, Coverage coverage) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is missing.");
        }
        Exr image = decode(file);
        int size = coverage.resolution();
        if (image.width() != size || image.height() != size) {
            throw new InputException(
                    Words.format("%s is %d x %d, not %d x %d.", file, image.width(), image.height(), size, size));
        }
        float[] rgba = image.rgba();
        for (int pixel : coverage.pixels()) {
            for (int channel = 0; channel < 4; channel++) {
                float value = rgba[4 * pixel + channel];
                if (!Float.isFinite(value) || value > BRIGHTEST) {
                    throw new InputException(
                            Words.format("%s holds %s at column %d, row %d.", file, value, pixel % size, pixel / size));
                }
            }
        }
        int[] rendered = Arrays.stream(coverage.pixels())
                .filter(pixel -> rgba[4 * pixel + 3] >= 0.5f)
                .toArray();
        if (rendered.length == 0) {
            throw new InputException(file + " is empty: its alpha is 0 on the whole atlas.");
        }
        return onTexels(rgba, new Coverage(size, rendered), coverage);
    }

    private static Exr decode(Path file) {
        try {
            return GuardedExr.read(file);
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceFirst("[.\\s]*$", "."), e);
        }
    }

    /** Most renderers leave out the texels whose centre is off the surface. Those take the nearest that was rendered. */
    private static Lightmap onTexels(float[] rgba, Coverage rendered, Coverage coverage) {
        Lightmap lightmap = Lightmap.black(coverage);
        boolean complete = rendered.texelCount() == coverage.texelCount();
        for (int texel = 0; texel < coverage.texelCount(); texel++) {
            int own = coverage.pixels()[texel];
            int pixel = complete ? own : rendered.pixels()[rendered.nearestTexels()[own]];
            for (int channel = 0; channel < 3; channel++) {
                // Denoisers and subtracted passes leave values a little below zero.
                lightmap.rgb()[3 * texel + channel] = Math.max(0f, rgba[4 * pixel + channel]);
            }
        }
        return lightmap;
    }
}
