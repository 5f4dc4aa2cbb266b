package afterglow.scene;

import afterglow.base.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Meshes and strands, at least one of either. Triangles are numbered through the meshes in order, and strands likewise.
 *
 * @param bounds of all of it, but for backdrops and unlit ground that are far larger than the rest
 */
public record Model(
        List<Mesh> meshes,
        List<Strands> strands,
        Bounds bounds,
        @Nullable Motion motion,
        @Nullable Blueprint blueprint) implements Serializable {
    private static final int BOUNDING_POSES = 32;

    /** Scenery counts towards the bounds unless it makes those this many times as large. */
    private static final double FAR_LARGER = 4;

    public Model {
        meshes = List.copyOf(meshes);
        strands = List.copyOf(strands);
    }

    public static Model of(List<Mesh> meshes) {
        return of(meshes, List.of());
    }

    public static Model of(List<Mesh> meshes, List<Strands> strands) {
        Bounds all = boundsOf(meshes.stream(), strands).orElseThrow();
        Bounds lit = meshes.stream().allMatch(Mesh::receivesLightmap)
                ? all
                : boundsOf(
                                meshes.stream()
                                        .filter(mesh -> mesh.receivesLightmap()
                                                || (mesh.role() != Role.BACKDROP && !mesh.facesUp())),
                                strands)
                        .orElse(all);
        return new Model(meshes, strands, all.radius() > FAR_LARGER * lit.radius() ? lit : all, null, null);
    }

    private static Optional<Bounds> boundsOf(Stream<Mesh> meshes, List<Strands> strands) {
        return Stream.concat(meshes.map(Mesh::positions), strands.stream().map(Strands::points))
                .map(Bounds::of)
                .reduce(Bounds::union);
    }

    /** Whether a mesh is scenery that reaches far past the bounds. The hull around strands does so a little. */
    public boolean isOutlying(Mesh mesh) {
        return !mesh.receivesLightmap()
                && bounds.union(Bounds.of(mesh.positions())).radius() > 2 * bounds.radius();
    }

    /** Whether light can pass through one of its faces. */
    public boolean hasGlass() {
        return meshes.stream()
                .anyMatch(mesh -> mesh.material().isClear() && mesh.role().castsShadows());
    }

    public Model withBlueprint(@Nullable Blueprint other) {
        return new Model(meshes, strands, bounds, motion, other);
    }

    public int triangleCount() {
        return meshes.stream().mapToInt(Mesh::triangleCount).sum();
    }

    public int strandCount() {
        return strands.stream().mapToInt(Strands::count).sum();
    }

    public boolean glows() {
        return meshes.stream().anyMatch(mesh -> mesh.material().emission().isLit());
    }

    /** The meshes, followed by a hull of the same name in place of each set of strands. */
    public Model outline() {
        return new Model(
                Stream.concat(meshes.stream(), strands.stream().map(ConvexHull::of))
                        .toList(),
                List.of(),
                bounds,
                motion,
                blueprint);
    }

    public Model withMeshes(List<Mesh> others) {
        return new Model(others, strands, bounds, motion, blueprint);
    }

    /** With bounds of their own. */
    public Model withParts(List<Mesh> otherMeshes, List<Strands> otherStrands) {
        Model still = of(otherMeshes, otherStrands).withBlueprint(blueprint);
        return motion == null ? still : still.animated(motion);
    }

    public Model withStrands(List<Strands> others) {
        return new Model(meshes, others, bounds, motion, blueprint);
    }

    /** The first of its clips. Without one it is still. */
    public @Nullable Clip clip() {
        return motion == null ? null : motion.clips().getFirst();
    }

    public List<Clip> clips() {
        return motion == null ? List.of() : motion.clips();
    }

    /** Refuses a moment that names a clip which the model was not loaded with. {@code source} is where it was read. */
    public void requireClipsOf(Moment moment, Object source) {
        List<String> names = motion == null ? List.of() : motion.names();
        for (Moment.Play play : moment.plays()) {
            if (!play.clip().isEmpty() && !names.contains(play.clip())) {
                throw new InputException(source + " plays the clip \"" + play.clip() + "\", but "
                        + (names.isEmpty() ? "no clip is baked" : "the baked clips are " + String.join(", ", names))
                        + ". Name a baked clip, or add this one to the project and bake again.");
            }
        }
    }

    /** With clips, and bounds that hold it throughout. */
    public Model animated(Motion moves) {
        var moving = new Model(meshes, strands, bounds, moves, blueprint);
        Bounds all = bounds;
        for (int clip = 0; clip < moves.clips().size(); clip++) {
            for (int i = 0; i <= BOUNDING_POSES; i++) {
                all = all.union(of(moving.posed(moves.momentOf(clip, i / (double) BOUNDING_POSES)).meshes, strands)
                        .bounds);
            }
        }
        return new Model(meshes, strands, all, moves, blueprint);
    }

    /** So far into its first clip. */
    public Model posed(double seconds) {
        return posed(Moment.of(seconds));
    }

    /** Still, as it is at a moment. It keeps the bounds of all its clips. */
    public Model posed(Moment moment) {
        if (motion == null) {
            return this;
        }
        if (moment.equals(Moment.REST)) {
            return new Model(meshes, strands, bounds, null, blueprint);
        }
        float[] pose = motion.poseAt(moment);
        int firstWeight = motion.clips().getFirst().firstWeight();
        return new Model(
                meshes.stream().map(mesh -> mesh.posed(pose, firstWeight)).toList(), strands, bounds, null, blueprint);
    }

    /** The direction from which it is best seen: where most of its faces look, which is the open side of a cut-away room. */
    public Vec3 front() {
        Vec3 facing = Vec3.ZERO;
        double area = 0;
        for (Mesh mesh : meshes) {
            int fronts = mesh.triangleCount() - BackFaces.count(mesh);
            for (int triangle = 0; triangle < fronts; triangle++) {
                facing = facing.plus(mesh.areaVector(triangle));
                area += mesh.areaVector(triangle).length();
            }
        }
        boolean open = Math.hypot(facing.x(), facing.z()) > 0.02 * area;
        boolean roofed = open && Math.abs(facing.y()) < 0.03 * area;
        return Vec3.Z
                .turned(Vec3.X, roofed ? -0.05 : -0.45)
                .turned(Vec3.Y, open ? StrictMath.atan2(facing.x(), facing.z()) : 0.6);
    }
}
