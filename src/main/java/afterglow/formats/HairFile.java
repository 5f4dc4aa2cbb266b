package afterglow.formats;

import static afterglow.formats.DamagedModelException.require;

import afterglow.base.LittleEndian;
import afterglow.scene.Material;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.nio.ByteBuffer;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** Cem Yuksel's {@code .hair} format. Its transparency is ignored, and colours are averaged into one. */
public final class HairFile {
    public static final String EXTENSION = "hair";

    private static final int MAGIC = 0x52494148;
    private static final int HEADER_BYTES = 128;
    // The header's flags, in the order of the arrays that they announce.
    private static final int SEGMENTS = 1;
    private static final int POINTS = 2;
    private static final int THICKNESS = 4;
    private static final int TRANSPARENCY = 8;
    private static final int COLORS = 16;

    private HairFile() {}

    public static Strands decode(byte[] file, UpAxis up) {
        ByteBuffer in = LittleEndian.wrap(file);
        require(in.limit() >= 4 && in.getInt(0) == MAGIC, "it does not start with HAIR");
        require(in.limit() >= HEADER_BYTES, "it is truncated within its header");
        long strands = Integer.toUnsignedLong(in.getInt(4));
        long points = Integer.toUnsignedLong(in.getInt(8));
        InputLimits.requireStrands(strands);
        InputLimits.requireStrandPoints(points);
        int flags = in.getInt(12);
        LongBinaryOperator bytes = (flag, size) -> (flags & flag) == 0 ? 0 : size;
        long pointsAt = HEADER_BYTES + bytes.applyAsLong(SEGMENTS, 2 * strands);
        long thicknessAt = pointsAt + 12 * points;
        long colorsAt =
                thicknessAt + bytes.applyAsLong(THICKNESS, 4 * points) + bytes.applyAsLong(TRANSPARENCY, 4 * points);
        long end = colorsAt + bytes.applyAsLong(COLORS, 12 * points);
        require((flags & POINTS) != 0, "it has no points");
        require(in.limit() >= end, "it is truncated: its header announces " + end + " bytes, and it has " + in.limit());

        var builder = new Strands.Builder();
        Vec3 color = Vec3.ZERO;
        long point = 0;
        for (int strand = 0; strand < strands; strand++) {
            long last = point
                    + ((flags & SEGMENTS) == 0
                            ? Integer.toUnsignedLong(in.getInt(16))
                            : Short.toUnsignedInt(in.getShort(HEADER_BYTES + 2 * strand)));
            require(last < points, "its strands have more points than its header announces");
            for (; point <= last; point++) {
                Vec3 position = vector(in, pointsAt + 12 * point);
                float thickness = in.getFloat((flags & THICKNESS) == 0 ? 20 : (int) (thicknessAt + 4 * point));
                require(Double.isFinite(position.length() + thickness), "a point is not a number");
                builder.add(
                        up == UpAxis.Z ? new Vec3(position.x(), position.z(), -position.y()) : position,
                        Math.abs(thickness) / 2);
                color = color.plus(vector(in, (flags & COLORS) == 0 ? 28 : colorsAt + 12 * point)
                        .saturated());
            }
            builder.endStrand();
        }
        Strands result = builder.build(
                "Hair",
                Material.plain("Hair", Srgb.toLinear(color.times(1.0 / Math.max(1, point))))
                        .withScattering(Scattering.Hair.COLORED));
        require(result.count() > 0, "it has no strands");
        require(
                IntStream.range(0, result.radii().length).anyMatch(i -> result.radii()[i] > 0),
                "its strands have no thickness");
        return result;
    }

    public static byte[] encode(Strands strands) {
        int points = strands.radii().length;
        byte[] file = new byte[HEADER_BYTES + 2 * strands.count() + 16 * points];
        Vec3 color = Srgb.fromLinear(strands.material().baseColor());
        ByteBuffer out = LittleEndian.wrap(file)
                .putInt(MAGIC)
                .putInt(strands.count())
                .putInt(points)
                .putInt(SEGMENTS | POINTS | THICKNESS)
                .position(28)
                .putFloat((float) color.x())
                .putFloat((float) color.y())
                .putFloat((float) color.z())
                .position(HEADER_BYTES);
        IntStream.range(0, strands.count())
                .forEach(i -> out.putShort((short) (strands.firstPoints()[i + 1] - strands.firstPoints()[i] - 1)));
        out.put(LittleEndian.bytes(strands.points()));
        IntStream.range(0, points).forEach(i -> out.putFloat(2 * strands.radii()[i]));
        return file;
    }

    private static Vec3 vector(ByteBuffer in, long at) {
        return Vec3.of(axis -> in.getFloat((int) at + 4 * axis));
    }
}
