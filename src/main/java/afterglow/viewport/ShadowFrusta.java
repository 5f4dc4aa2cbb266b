package afterglow.viewport;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4f;

/**
 * The views from a light that together hold everything it can reach of a model: one where that is possible, else the six
 * of a cube.
 *
 * @param toClip for positions relative to the model's centre
 * @param width of a view: in units for a directional light, else per unit of distance
 */
record ShadowFrusta(List<Matrix4f> toClip, double width) {
    /** Wider single views spend too few texels on their middle. */
    private static final double MAX_HALF_ANGLE = Math.toRadians(57);
    /** Leaves room for the filter, and for points lifted off the surface. */
    private static final double MARGIN = 1.02;

    private static final double NEAR_RADII = 0.002;
    /** In the order of shaders/lights.glsl. */
    private static final List<Vec3> CUBE_AXES =
            List.of(Vec3.X, Vec3.X.times(-1), Vec3.Y, Vec3.Y.times(-1), Vec3.Z, Vec3.Z.times(-1));

    static ShadowFrusta of(Light light, Bounds bounds) {
        double radius = MARGIN * bounds.radius();
        if (light.type() == Light.Type.DIRECTIONAL) {
            Matrix4d box = new Matrix4d().ortho(-radius, radius, -radius, radius, -radius, radius);
            return new ShadowFrusta(List.of(view(box, Vec3.ZERO, light.direction())), 2 * radius);
        }
        Vec3 eye = light.position().minus(bounds.center());
        double aroundModel = eye.length() > radius ? Math.asin(radius / eye.length()) : Math.PI;
        double cone = light.type() == Light.Type.SPOT ? Math.max(0.01, light.outerConeAngle()) : Math.PI;
        boolean cube = Math.min(cone, aroundModel) > MAX_HALF_ANGLE;
        double tangent = MARGIN * (cube ? 1 : Math.tan(Math.min(cone, aroundModel)));
        Matrix4d projection = new Matrix4d()
                .perspective(
                        2 * Math.atan(tangent),
                        1,
                        Math.max(NEAR_RADII * radius, 0.5 * (eye.length() - radius)),
                        eye.length() + radius);
        List<Vec3> axes = cube
                ? CUBE_AXES
                : List.of(cone < aroundModel ? light.direction() : eye.times(-1).normalized());
        return new ShadowFrusta(
                axes.stream().map(axis -> view(projection, eye, axis)).toList(), 2 * tangent);
    }

    private static Matrix4f view(Matrix4d projection, Vec3 eye, Vec3 axis) {
        return new Matrix4f(projection.mul(Transforms.look(eye, axis, axis.perpendicular()), new Matrix4d()));
    }
}
