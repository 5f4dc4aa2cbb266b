package afterglow.scene;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a mesh is made of. Its albedo is base colour x texture x vertex colour.
 *
 * @param baseColor linear RGB
 * @param alphaCutoff the surface has a hole where the texture's alpha is below this; 0 for an opaque surface
 * @param doubleSided whether back faces are drawn; they block and bounce light either way
 */
public record Material(
        String name,
        Vec3 baseColor,
        @Nullable Texture texture,
        double alphaCutoff,
        boolean doubleSided,
        Scattering scattering,
        Emission emission,
        Finish finish,
        Clarity clarity)
        implements Serializable {
    public static final Material NEUTRAL = plain("Neutral", new Vec3(0.7, 0.7, 0.7));

    public static Material plain(String name, Vec3 baseColor) {
        return new Material(
                name, baseColor, null, 0, false, Scattering.DIFFUSE, Emission.NONE, Finish.MATT, Clarity.OPAQUE);
    }

    public Scattering.Kind kind() {
        return scattering.kind();
    }

    /** Whether it is glass or blended. A translucent mesh has a boundary of its own kind. */
    public boolean isClear() {
        return clarity.letsLightThrough() && kind() == Scattering.Kind.SURFACE;
    }

    public boolean hasHoles() {
        return texture != null && alphaCutoff > 0;
    }

    public Material withBaseColor(Vec3 color) {
        return new Material(name, color, texture, alphaCutoff, doubleSided, scattering, emission, finish, clarity);
    }

    public Material withTexture(@Nullable Texture image) {
        return new Material(name, baseColor, image, alphaCutoff, doubleSided, scattering, emission, finish, clarity);
    }

    public Material withSides(double cutoff, boolean both) {
        return new Material(name, baseColor, texture, cutoff, both, scattering, emission, finish, clarity);
    }

    public Material withScattering(Scattering other) {
        return new Material(name, baseColor, texture, alphaCutoff, doubleSided, other, emission, finish, clarity);
    }

    public Material withEmission(Emission other) {
        return new Material(name, baseColor, texture, alphaCutoff, doubleSided, scattering, other, finish, clarity);
    }

    public Material withFinish(Finish other) {
        return new Material(name, baseColor, texture, alphaCutoff, doubleSided, scattering, emission, other, clarity);
    }

    public Material withClarity(Clarity other) {
        return new Material(name, baseColor, texture, alphaCutoff, doubleSided, scattering, emission, finish, other);
    }

    /** Those that light depends on, so without the finish's. */
    public Stream<Texture> textures() {
        return Stream.of(texture, emission.texture(), clarity.transmissionMap()).flatMap(Stream::ofNullable);
    }
}
