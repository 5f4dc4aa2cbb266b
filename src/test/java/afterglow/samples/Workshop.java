package afterglow.samples;

import afterglow.formats.Images;
import afterglow.scene.Material;
import afterglow.scene.Model;
import afterglow.scene.Srgb;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;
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
        byte[] rgba = new byte[4 * size * size];
        for (int pixel = 0; pixel < size * size; pixel++) {
            int row = pixel / size;
            Vec3 color =
                    pattern.at((pixel % size + 0.5) / size, (row + 0.5) / size).saturated();
            for (int channel = 0; channel < 4; channel++) {
                rgba[4 * pixel + channel] = (byte) (channel == 3 ? 255 : Math.round(255 * color.get(channel)));
            }
        }
        var texture = new Texture(
                name, size, size, rgba, Images.encodePng(size, size, rgba), Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        return add(new Piece(name, Material.plain(name, Vec3.ONE).withTexture(texture)));
    }

    private Piece add(Piece part) {
        parts.add(part);
        return part;
    }

    Model toModel() {
        return Model.of(parts.stream().map(Piece::toMesh).toList());
    }
}
