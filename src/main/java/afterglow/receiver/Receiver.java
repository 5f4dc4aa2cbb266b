package afterglow.receiver;

import afterglow.base.Progress;
import afterglow.scene.Scattering;

/** A run of consecutive texels that all receive light in one way, and are fitted together. */
public sealed interface Receiver {
    int from();

    int to();

    /** Opaque faces. They record irradiance over pi, and on request how it changes as the normal tilts. */
    record Opaque(int from, int to) implements Receiver {}

    /** The faces of translucent meshes. They record the radiance that leaves. */
    record Translucent(int from, int to) implements Receiver {}

    /** Pieces of strands, root to tip. They record scattered radiance, averaged around the fibre. */
    record Fibres(int from, int to) implements Receiver {}

    static Receiver of(Scattering.Kind kind, int from, int to) {
        return switch (kind) {
            case SURFACE -> new Opaque(from, to);
            case SUBSURFACE -> new Translucent(from, to);
            case HAIR -> new Fibres(from, to);
        };
    }

    default Scattering.Kind kind() {
        return switch (this) {
            case Opaque _ -> Scattering.Kind.SURFACE;
            case Translucent _ -> Scattering.Kind.SUBSURFACE;
            case Fibres _ -> Scattering.Kind.HAIR;
        };
    }

    /** Its part of a job that works through all of a lightmap's texels. */
    default Progress shareOf(Progress progress, int texels) {
        return progress.part(from() / (double) texels, to() / (double) texels);
    }

    default int count() {
        return to() - from();
    }
}
