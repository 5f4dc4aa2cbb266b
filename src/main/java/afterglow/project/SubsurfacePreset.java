package afterglow.project;

import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;

/** Translucent materials to start from. Distances follow the model's size, since few models are as large as they look. */
@SuppressWarnings("ImmutableEnumChecker") // Vec3 is a record of numbers.
public enum SubsurfacePreset {
    JADE(new Vec3(0.16, 0.62, 0.3), new Vec3(0.035, 0.05, 0.04), 1.5),
    MARBLE(new Vec3(0.83, 0.79, 0.75), new Vec3(0.025, 0.02, 0.016), 1.5),
    WAX(new Vec3(0.88, 0.68, 0.36), new Vec3(0.06, 0.045, 0.025), 1.45),
    SKIN(new Vec3(0.72, 0.42, 0.31), new Vec3(0.014, 0.0056, 0.0032), 1.4);

    private final Vec3 color;
    private final Vec3 distanceInRadii;
    private final double ior;

    SubsurfacePreset(Vec3 color, Vec3 distanceInRadii, double ior) {
        this.color = color;
        this.distanceInRadii = distanceInRadii;
        this.ior = ior;
    }

    public Scattering.Subsurface scattering(Bounds model) {
        return new Scattering.Subsurface(distanceInRadii.times(model.radius()), 0, ior);
    }

    /** A textured mesh keeps its colours. */
    public MeshEdit applyTo(MeshEdit edit, Mesh mesh, Bounds model) {
        boolean painted = mesh.material().texture() != null || mesh.colors() != null;
        return (painted ? edit : edit.withBaseColor(color)).withScattering(scattering(model));
    }
}
