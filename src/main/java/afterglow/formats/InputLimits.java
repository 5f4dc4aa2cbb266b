package afterglow.formats;

import afterglow.base.InputException;
import afterglow.base.Words;
import java.nio.file.Files;
import java.nio.file.Path;

/** The most that an input may hold. Each limit is checked against a header or a count, before anything of that size is allocated. */
public final class InputLimits {
    static final int MAX_TRIANGLES = 20_000_000;
    static final int MAX_STRANDS = 1_000_000;
    static final int MAX_STRAND_POINTS = 50_000_000;
    static final int MAX_IMAGE_SIDE = 16_384;
    /** What fits an array. */
    static final int MAX_FILE_BYTES = 2_000_000_000;
    /** Nodes are walked recursively, here and in Assimp. */
    static final int MAX_NODE_DEPTH = 256;

    /** No bake needs less, so a model that could never be baked is refused before it is read. */
    private static final int BYTES_PER_TRIANGLE = 700;

    private static final int BYTES_PER_STRAND_POINT = 64;

    private InputLimits() {}

    /** A model or an image. A device or a pipe would never end. */
    public static byte[] read(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new InputException(file + " is not a plain file. Name a model or an image.");
        }
        long length = file.toFile().length();
        if (length > MAX_FILE_BYTES || !fitsMemory(length)) {
            throw new InputException(file + " has " + Words.bytes(length) + ", and "
                    + (length > MAX_FILE_BYTES ? "the limit is " + Words.bytes(MAX_FILE_BYTES) : memory())
                    + ". Split it or simplify it.");
        }
        return FileAccess.read(file);
    }

    public static void requireTriangles(long count) {
        require(count, MAX_TRIANGLES, BYTES_PER_TRIANGLE, "triangle", "Decimate it, or bake it in parts.");
    }

    public static void requireVertices(long count) {
        require(count, 3L * MAX_TRIANGLES, 3 * Float.BYTES, "point", "Decimate it, or bake it in parts.");
    }

    public static void requireStrands(long count) {
        require(count, MAX_STRANDS, 0, "strand", "Export fewer, thicker strands.");
    }

    public static void requireStrandPoints(long count) {
        require(
                count,
                MAX_STRAND_POINTS,
                BYTES_PER_STRAND_POINT,
                "strand point",
                "Export fewer strands, or fewer segments for each.");
    }

    public static void requireBytes(long count) {
        require(count, MAX_FILE_BYTES, 1, "byte", "Decimate it, or bake it in parts.");
    }

    public static void requireDepth(int depth) {
        if (depth > MAX_NODE_DEPTH) {
            throw new DamagedModelException(
                    "its nodes form a loop or nest deeper than " + MAX_NODE_DEPTH, "Flatten its hierarchy.");
        }
    }

    public static void requireImage(String name, long width, long height, int bytesPerPixel) {
        boolean tooLarge = Math.max(width, height) > MAX_IMAGE_SIDE;
        if (tooLarge || !fitsMemory(width * height * bytesPerPixel)) {
            throw new InputException("The image " + name + " has " + width + " x " + height + " pixels, and "
                    + (tooLarge ? "the limit is " + MAX_IMAGE_SIDE + " a side" : memory()) + ". Scale it down.");
        }
    }

    private static void require(long count, long limit, int bytesEach, String noun, String remedy) {
        if (count > limit || !fitsMemory(count * bytesEach)) {
            throw new DamagedModelException(
                    "it has " + Words.count(count, noun) + ", and "
                            + (count > limit ? Words.format("the limit is %,d", limit) : memory()),
                    remedy);
        }
    }

    private static boolean fitsMemory(long bytes) {
        return bytes <= Runtime.getRuntime().maxMemory();
    }

    private static String memory() {
        return "that does not fit the " + Words.bytes(Runtime.getRuntime().maxMemory())
                + " of memory that Afterglow may use";
    }
}
