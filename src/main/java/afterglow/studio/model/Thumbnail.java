package afterglow.studio.model;

import afterglow.scene.Vec3;
import afterglow.transfer.Basis;
import afterglow.viewport.Ramp;

/** A small square picture of a lightmap. */
public record Thumbnail(int size, int[] argb) {
    static Thumbnail empty(int size) {
        return new Thumbnail(size, new int[size * size]);
    }

    /** A basis element in the colours of {@link Ramp#SIGNED}, as the viewport shows it. */
    static Thumbnail ofElement(Basis basis, int element, int size) {
        Thumbnail thumbnail = empty(size);
        int resolution = basis.coverage().resolution();
        int[] nearest = basis.coverage().nearestTexels();
        for (int i = 0; i < size * size; i++) {
            float value = basis.plane(element, 0)[
                    nearest[i / size * resolution / size * resolution + i % size * resolution / size]];
            thumbnail.argb[i] = pack(Ramp.SIGNED.at(0.5 + 0.5 * value / (1 + Math.abs(value))));
        }
        return thumbnail;
    }

    static int pack(Vec3 srgb) {
        Vec3 bytes = srgb.saturated().times(255);
        return 0xFF000000 | (int) bytes.x() << 16 | (int) bytes.y() << 8 | (int) bytes.z();
    }
}
