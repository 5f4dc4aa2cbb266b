package afterglow.scene;

import java.io.Serializable;

/** How a material scatters light. Its colour is the material's albedo in every case. */
public sealed interface Scattering extends Serializable {
    Scattering DIFFUSE = new Diffuse();

    /** Each kind has a basis of its own in a bake. */
    enum Kind {
        SURFACE,
        SUBSURFACE,
        HAIR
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

    /**
     * Fibres as in Chiang et al. 2016.
     *
     * @param melanin from 0, white, to 1, black; {@code redness} is the share of it that is red
     * @param roughness along the fibre, and {@code radialRoughness} around it
     * @param thickness a factor on the strands' own
     */
    record Hair(
            Pigment pigment, double melanin, double redness, double roughness, double radialRoughness, double thickness)
            implements Scattering {
        public static final Hair COLORED = new Hair(Pigment.COLOR, 0.4, 0.5, 0.3, 0.3, 1);
        public static final double MIN_ROUGHNESS = 0.15;

        /** What gives the hair its colour: the material's base colour, or melanin. */
        public enum Pigment {
            COLOR,
            MELANIN
        }

        @Override
        public Kind kind() {
            return Kind.HAIR;
        }

        /** Per fibre radius. The melanin scale is that of Blender's Principled Hair. */
        public Vec3 absorption(Vec3 color) {
            if (pigment == Pigment.COLOR) {
                return Vec3.of(channel -> Math.pow(Math.log(Math.clamp(color.get(channel), 1e-4, 1)) / darkening(), 2));
            }
            double amount = -Math.log(Math.max(1e-4, 1 - melanin));
            return new Vec3(0.506, 0.841, 1.653)
                    .times(1 - redness)
                    .plus(new Vec3(0.343, 0.733, 1.924).times(redness))
                    .times(amount);
        }

        /** The colour of a thick layer of this hair. */
        public Vec3 apparentColor(Vec3 color) {
            return Vec3.of(channel -> Math.exp(-Math.sqrt(absorption(color).get(channel)) * darkening()));
        }

        /** The paper's equation 9. */
        private double darkening() {
            double n = radialRoughness;
            return 5.969 + n * (-0.215 + n * (2.532 + n * (-10.73 + n * (5.574 + n * 0.245))));
        }
    }
}
