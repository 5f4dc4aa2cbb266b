package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Bfloat16;
import afterglow.base.LittleEndian;
import afterglow.fit.Dataset;
import afterglow.formats.FileAccess;
import afterglow.transfer.Part;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A traced dataset on disk, as {@link Bfloat16} values: pose by pose, and within a pose texel by texel. It is written under
 * a temporary name and takes its real one only when complete.
 */
final class DatasetFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;

    private final Layout layout;
    private final boolean temporary;

    /** {@code firsts} has each pose's first lighting, and then their number. */
    record Layout(int texels, int[] firsts) {
        int poses() {
            return firsts.length - 1;
        }

        int columnsOf(int pose) {
            return 3 * (firsts[pose + 1] - firsts[pose]);
        }

        long offset(int pose, int texel) {
            return Short.BYTES * (3L * firsts[pose] * texels + (texel == 0 ? 0 : (long) texel * columnsOf(pose)));
        }
    }

    private DatasetFile(Path path, Layout layout, boolean temporary, OpenOption... options) {
        this.path = path;

        this.layout = layout;
        this.temporary = temporary;
        try {
            channel = FileChannel.open(path, options);
        } catch (IOException e) {
            throw FileAccess.failure("open", path, e);
        }
    }

    /** Unless {@link #keepAs} is called, closing deletes it. */
    static DatasetFile create(Path folder, Layout layout) {
        FileAccess.createFolder(folder);
        return new DatasetFile(
                FileAccess.partialBeside(folder.resolve("dataset")),
                layout,
                true,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
    }

    /** Empty if there is no whole dataset at the path. */
    static Optional<DatasetFile> open(Path path, Layout layout) {
        return path.toFile().length() == layout.offset(layout.poses(), 0)
                ? Optional.of(new DatasetFile(path, layout, false, StandardOpenOption.READ))
                : Optional.empty();
    }

    int columns() {
        return 3 * layout.firsts[layout.poses()];
    }

    /** Threads may write different texels at once. */
    void write(int pose, int fromTexel, float[] values) {
        short[] encoded = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            encoded[i] = Bfloat16.encode(values[i]);
        }
        ByteBuffer bytes = LittleEndian.buffer(Short.BYTES * encoded.length);
        bytes.asShortBuffer().put(encoded);
        writeAt(layout.offset(pose, fromTexel), bytes);
    }

    /** Some of the texels, raised to 1 / gamma. A table of all 16-bit values makes that free. */
    Dataset view(Texels.Span span, double gamma) {
        float[] linear = new float[1 << 15];
        for (int bits = 0; bits < linear.length; bits++) {
            linear[bits] = Bfloat16.decode((short) bits);
        }
        float[] table = Part.toGammaSpace(linear, gamma);
        return new Dataset() {
            @Override
            public int texelCount() {
                return span.to() - span.from();
            }

            @Override
            public int columns() {
                return DatasetFile.this.columns();
            }

            @Override
            public void read(int from, int to, float[] values) {
                for (int pose = 0; pose < layout.poses(); pose++) {
                    int width = layout.columnsOf(pose);
                    short[] encoded = new short[(to - from) * width];
                    readAt(layout.offset(pose, span.from() + from), Short.BYTES * encoded.length)
                            .asShortBuffer()
                            .get(encoded);
                    for (int row = 0; row < to - from; row++) {
                        int at = row * columns() + 3 * layout.firsts[pose];
                        for (int i = 0; i < width; i++) {
                            values[at + i] = table[encoded[row * width + i] & Short.MAX_VALUE];
                        }
                    }
                }
            }
        };
    }

    void keepAs(Path target) {
        try {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileAccess.failure("write", target, e);
        }
    }

    private void writeAt(long offset, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw FileAccess.failure("write to", FileAccess.folderOf(path), e);
        }
    }

    private ByteBuffer readAt(long offset, int size) {
        ByteBuffer bytes = LittleEndian.buffer(size);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, offset + bytes.position()) < 0) {
                    throw new EOFException("it ends early");
                }
            }
        } catch (IOException e) {
            throw FileAccess.failure("read", path, e);
        }
        return bytes.flip();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileAccess.failure("close", path, e);
        } finally {
            if (temporary) {
                FileAccess.deleteIfPossible(path);
            }
        }
    }
}
