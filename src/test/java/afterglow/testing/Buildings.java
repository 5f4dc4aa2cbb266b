package afterglow.testing;

import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.scene.BackFaces;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Rooms and furniture made of boxes, with no lightmap UVs. */
public final class Buildings {
    private static final Vec3 GREY = Vec3.ONE.times(0.5);

    private Buildings() {}

    /** Six faces that look inwards, named like "Hall +Y" for the ceiling. */
    public static List<Mesh> room(String name, Vec3 corner, Vec3 size) {
        List<Mesh> faces = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Vec3 u = along(axis + 1, size);
            Vec3 v = along(axis + 2, size);
            faces.add(Shapes.quad(name + " -" + "XYZ".charAt(axis), corner, u, v, GREY));
            faces.add(Shapes.quad(name + " +" + "XYZ".charAt(axis), corner.plus(along(axis, size)), v, u, GREY));
        }
        return faces.stream().map(face -> face.withLightmapUvs(null)).toList();
    }

    /** Six faces that look outwards. */
    public static List<Mesh> block(String name, Vec3 corner, Vec3 size) {
        return room(name, corner, size).stream().map(BackFaces::flip).toList();
    }

    /** Without the faces whose names end so. */
    public static List<Mesh> without(List<Mesh> meshes, String... endings) {
        return meshes.stream()
                .filter(mesh -> List.of(endings).stream().noneMatch(mesh.name()::endsWith))
                .toList();
    }

    /** 8 x 5 m and 2.7 m high from the origin: two rooms with a doorway between them, and a bed in the first. */
    public static List<Mesh> flat() {
        List<Mesh> meshes = new ArrayList<>(room("Flat", Vec3.ZERO, new Vec3(8, 2.7, 5)));
        meshes.addAll(block("Wall", new Vec3(3.9, 0, 0), new Vec3(0.2, 2.7, 4.2)));
        meshes.addAll(block("Bed", new Vec3(0.1, 0.1, 0.1), new Vec3(2, 0.5, 2)));
        return meshes;
    }

    /** A hall of 6 x 6 m from the origin with a crate in a corner, and 5 cm beyond its wall at x = 6 a sealed closet. */
    public static List<Mesh> hallAndCloset() {
        List<Mesh> meshes = new ArrayList<>(room("Hall", Vec3.ZERO, new Vec3(6, 2.7, 6)));
        meshes.addAll(room("Closet", new Vec3(6.05, 0, 0), new Vec3(3, 2.7, 3)));
        meshes.addAll(block("Crate", new Vec3(0.1, 0.01, 0.1), Vec3.ONE.times(0.8)));
        return meshes;
    }

    public static Path writeHallAndCloset(Path folder) {
        Path file = folder.resolve("house.glb");
        FileAccess.write(file, GlbWriter.encode(Model.of(hallAndCloset())));
        return file;
    }

    public static List<Mesh> scaled(List<Mesh> meshes, double factor) {
        return meshes.stream()
                .map(mesh -> {
                    Mesh copy = mesh.reindexed(
                            IntStream.range(0, mesh.vertexCount()).toArray(), mesh.indices());
                    for (int i = 0; i < copy.vertexCount(); i++) {
                        Vec3.at(mesh.positions(), i).times(factor).store(copy.positions(), i);
                    }
                    return copy;
                })
                .toList();
    }

    private static Vec3 along(int axis, Vec3 size) {
        return Vec3.of(other -> other == axis % 3 ? size.get(other) : 0);
    }
}
