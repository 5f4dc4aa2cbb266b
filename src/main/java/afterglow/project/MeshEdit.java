package afterglow.project;

import afterglow.scene.Vec3;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a project changes about one mesh of its model. An absent colour or texture is the model's own. */
public record MeshEdit(@Nullable Vec3 baseColor, @Nullable Path texture, boolean receivesLightmap) {
    public static final MeshEdit NONE = new MeshEdit(null, null, true);

    public MeshEdit withBaseColor(@Nullable Vec3 other) {
        return new MeshEdit(other, texture, receivesLightmap);
    }

    public MeshEdit withTexture(@Nullable Path other) {
        return new MeshEdit(baseColor, other, receivesLightmap);
    }

    public MeshEdit withReceivesLightmap(boolean other) {
        return new MeshEdit(baseColor, texture, other);
    }
}
