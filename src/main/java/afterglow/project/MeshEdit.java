package afterglow.project;

import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a project changes about one mesh of its model. Whatever is absent is the model's own.
 *
 * @param flip whether its faces and normals are turned round
 * @param role in place of the one that is guessed
 * @param vertexColors false if they are masks or other data, and not colour
 */
public record MeshEdit(
        @Nullable Vec3 baseColor,
        @Nullable Path texture,
        boolean receivesLightmap,
        @Nullable Scattering scattering,
        boolean flip,
        Sides sides,
        double texelScale,
        @Nullable Role role,
        boolean vertexColors) {
    public static final MeshEdit NONE = new MeshEdit(null, null, true, null, false, Sides.AUTO, 1, null, true);

    /** Which sides of a mesh get light of their own. */
    public enum Sides {
        /** Both where the material is double-sided and the back can be seen. */
        AUTO,
        FRONT,
        BOTH
    }

    public MeshEdit withBaseColor(@Nullable Vec3 other) {
        return new MeshEdit(other, texture, receivesLightmap, scattering, flip, sides, texelScale, role, vertexColors);
    }

    public MeshEdit withTexture(@Nullable Path other) {
        return new MeshEdit(
                baseColor, other, receivesLightmap, scattering, flip, sides, texelScale, role, vertexColors);
    }

    public MeshEdit withReceivesLightmap(boolean other) {
        return new MeshEdit(baseColor, texture, other, scattering, flip, sides, texelScale, role, vertexColors);
    }

    public MeshEdit withScattering(@Nullable Scattering other) {
        return new MeshEdit(baseColor, texture, receivesLightmap, other, flip, sides, texelScale, role, vertexColors);
    }

    public MeshEdit withFlip(boolean other) {
        return new MeshEdit(
                baseColor, texture, receivesLightmap, scattering, other, sides, texelScale, role, vertexColors);
    }

    public MeshEdit withSides(Sides other) {
        return new MeshEdit(
                baseColor, texture, receivesLightmap, scattering, flip, other, texelScale, role, vertexColors);
    }

    public MeshEdit withTexelScale(double other) {
        return new MeshEdit(baseColor, texture, receivesLightmap, scattering, flip, sides, other, role, vertexColors);
    }

    public MeshEdit withRole(@Nullable Role other) {
        return new MeshEdit(
                baseColor, texture, receivesLightmap, scattering, flip, sides, texelScale, other, vertexColors);
    }

    public MeshEdit withVertexColors(boolean other) {
        return new MeshEdit(baseColor, texture, receivesLightmap, scattering, flip, sides, texelScale, role, other);
    }
}
