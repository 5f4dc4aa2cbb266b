package afterglow.testing;

import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.scene.Vec3;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small OBJ models as text. Faces count their vertices from the end, so that the parts can be joined. */
public final class Objs {
    private static final int[][] BOX_FACES = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };

    private Objs() {}

    public static String box(String name, Vec3 min, Vec3 max, boolean inwards) {
        var text = new StringBuilder("o " + name + "\n");
        for (int corner = 0; corner < 8; corner++) {
            int bits = corner;
            text.append(vertex(Vec3.of(axis -> ((bits >> axis & 1) == 0 ? min : max).get(axis))));
        }
        for (int[] face : BOX_FACES) {
            text.append(IntStream.range(0, 4)
                    .mapToObj(i -> " " + (face[inwards ? 3 - i : i] - 8))
                    .collect(Collectors.joining("", "f", "\n")));
        }
        return text.toString();
    }

    public static String polygon(String name, List<Vec3> corners) {
        return "o " + name + "\n" + corners.stream().map(Objs::vertex).collect(Collectors.joining())
                + IntStream.range(-corners.size(), 0).mapToObj(i -> " " + i).collect(Collectors.joining("", "f", "\n"));
    }

    private static String vertex(Vec3 at) {
        return Words.format("v %.15f %.15f %.15f", at.x(), at.y(), at.z()) + "\n";
    }

    /** A box that is inside out, a lost texture and a face with no area. */
    public static Path writeFaulty(Path folder) {
        write(folder.resolve("faulty.mtl"), "newmtl plain\nKd 0.7 0.7 0.7\nnewmtl paint\nmap_Kd gone.png\n");
        return write(
                folder.resolve("faulty.obj"),
                "mtllib faulty.mtl\nusemtl plain\n"
                        + box("Crate", new Vec3(-1.5, 0.1, -0.5), new Vec3(-0.5, 1.1, 0.5), true)
                        + polygon(
                                "Floor",
                                List.of(new Vec3(-2, 0, 2), new Vec3(2, 0, 2), new Vec3(2, 0, -2), new Vec3(-2, 0, -2)))
                        + "f -1 -2 -2\n"
                        + box("Chest", new Vec3(0.5, 0, -0.5), new Vec3(1.5, 1, 0.5), false)
                                .replaceFirst("\n", "\nusemtl paint\n"));
    }

    public static Path write(Path file, String text) {
        FileAccess.write(file, text.getBytes(StandardCharsets.UTF_8));
        return file;
    }
}
