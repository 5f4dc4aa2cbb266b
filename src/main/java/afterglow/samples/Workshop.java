package afterglow.samples;

import afterglow.base.IntList;
import afterglow.formats.Images;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Srgb;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;

/** Collects the parts of a sample scene. */
final class Workshop {
    private final List<Piece> parts = new ArrayList<>();

    /** A colour for each place of the unit square, as sRGB. */
    interface Pattern {
        Vec3 at(double u, double v);
    }

    static Vec3 v(double x, double y, double z) {
        return new Vec3(x, y, z);
    }

    static Vec3 rgb(int hex) {
        return Vec3.of(channel -> (hex >> (16 - 8 * channel) & 0xFF) / 255.0);
    }

    static Matrix4d place(double x, double y, double z, double degreesAroundY) {
        return new Matrix4d().translate(x, y, z).rotateY(Math.toRadians(degreesAroundY));
    }

    Piece part(String name, int srgb) {
        return add(new Piece(name, Material.plain(name, Srgb.toLinear(rgb(srgb)))));
    }

    Piece part(String name, int size, Pattern pattern) {
        return part(name, size, size, Texture.Wrap.CLAMP, pattern);
    }

    Piece part(String name, int width, int height, Texture.Wrap wrap, Pattern pattern) {
        byte[] rgba = new byte[4 * width * height];
        for (int pixel = 0; pixel < width * height; pixel++) {
            int row = pixel / width;
            Vec3 color = pattern.at((pixel % width + 0.5) / width, (row + 0.5) / height)
                    .saturated();
            for (int channel = 0; channel < 4; channel++) {
                rgba[4 * pixel + channel] = (byte) (channel == 3 ? 255 : Math.round(255 * color.get(channel)));
            }
        }
        var texture = new Texture(name, width, height, rgba, Images.encodePng(width, height, rgba), wrap, wrap);
        return add(new Piece(name, Material.plain(name, Vec3.ONE).withTexture(texture)));
    }

    private Piece add(Piece part) {
        parts.add(part);
        return part;
    }

    Model toModel() {
        return Model.of(parts.stream().map(Piece::toMesh).toList());
    }

    /** Without unused parts and repeated vertices, which makes a smaller file. */
    Model toCompactModel() {
        return Model.of(parts.stream()
                .map(Piece::toMesh)
                .filter(mesh -> mesh.triangleCount() > 0)
                .map(Workshop::welded)
                .toList());
    }

    private static Mesh welded(Mesh mesh) {
        Map<List<Vec3>, Integer> numbers = new HashMap<>();
        var sources = new IntList();
        int[] indices = Arrays.stream(mesh.indices())
                .map(vertex -> numbers.computeIfAbsent(
                        List.of(
                                Vec3.at(mesh.positions(), vertex),
                                Vec3.of(axis -> Math.rint(1e3 * mesh.normals()[3 * vertex + axis])),
                                v(mesh.uvs()[2 * vertex], mesh.uvs()[2 * vertex + 1], 0)),
                        _ -> {
                            sources.add(vertex);
                            return sources.size() - 1;
                        }))
                .toArray();
        return mesh.reindexed(sources.toArray(), indices);
    }
}
