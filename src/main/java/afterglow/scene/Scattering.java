package afterglow.scene;

/** How a material scatters light. Its colour is the material's albedo in every case. */
public sealed interface Scattering {
    Scattering DIFFUSE = new Diffuse();

    /** Each kind has a basis of its own in a bake. */
    enum Kind {
        SURFACE,
        SUBSURFACE
    }

    Kind kind();

    /** An opaque, matt surface. */
    record Diffuse() implements Scattering {
        @Override
        public Kind kind() {
            return Kind.SURFACE;
        }
    }

    /**
     * A translucent volume within a closed mesh.
     *
     * @param distance how far red, green and blue light travel before they forget their direction
     * @param anisotropy from -1, backwards, to 1, forwards
     * @param ior the index of refraction
     */
    record Subsurface(Vec3 distance, double anisotropy, double ior) implements Scattering {
        public static final double MAX_ANISOTROPY = 0.9;
        public static final double MAX_IOR = 2.5;

        @Override
        public Kind kind() {
            return Kind.SUBSURFACE;
        }
    }
}
