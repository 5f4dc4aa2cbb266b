package afterglow.scene;

/** A place on a surface with its unit normal and linear albedo. */
public record SurfacePoint(Vec3 position, Vec3 normal, Vec3 albedo) {}
