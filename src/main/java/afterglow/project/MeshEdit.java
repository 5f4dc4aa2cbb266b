package afterglow.project;

import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a project changes about one mesh of its model. Whatever is absent is the model's own. */
public record MeshEdit(
        @Nullable Vec3 baseColor,
        @Nullable Path texture,
        boolean receivesLightmap,
        @Nullable Scattering scattering) {
    public static final MeshEdit NONE = new MeshEdit(null, null, true, null);

    public MeshEdit withBaseColor(@Nullable Vec3 other) {
        return new MeshEdit(other, texture, receivesLightmap, scattering);
    }

    public MeshEdit withTexture(@Nullable Path other) {
        return new MeshEdit(baseColor, other, receivesLightmap, scattering);
    }

    public MeshEdit withReceivesLightmap(boolean other) {
        return new MeshEdit(baseColor, texture, other, scattering);
    }

    public MeshEdit withScattering(@Nullable Scattering other) {
        return new MeshEdit(baseColor, texture, receivesLightmap, other);
    }
}
