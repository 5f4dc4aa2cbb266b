package afterglow.bake;

import afterglow.atlas.Lightmap;
import afterglow.base.Bfloat16;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/**
 * Lightmaps in a scratch file. They arrive lighting by lighting and a dataset is stored texel by texel; going through a
 * file turns one order into the other without holding either in memory.
 */
final class LightmapStack implements AutoCloseable {
    private static final int TEXEL_BYTES = 3 * Short.BYTES;

    private final Path folder;
    private final FileChannel file;
    private final int texels;
    private final String[] keys;

    LightmapStack(Path folder, int lightings, int texels) {
        this.folder = folder;
        this.texels = texels;
        keys = new String[lightings];
        FileAccess.createFolder(folder);
        try {
            file = FileChannel.open(
                    FileAccess.partialBeside(folder.resolve("lightmaps")),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw FileAccess.failure("write to", folder, e);
        }
    }

    void put(int lighting, Lightmap lightmap) {
        ByteBuffer bytes = ByteBuffer.allocate(TEXEL_BYTES * texels);
        for (float value : lightmap.rgb()) {
            bytes.putShort(Bfloat16.encode(value));
        }
        keys[lighting] = new Digest().add(bytes.array()).finish();
        try {
            for (bytes.flip(); bytes.hasRemaining(); ) {
                file.write(bytes, offset(lighting, 0) + bytes.position());
            }
        } catch (IOException e) {
            throw FileAccess.failure("write to", folder, e);
        }
    }

    /** A hash of all the lightmaps. */
    String key() {
        return new Digest().addValues((Object[]) keys).finish();
    }

    /** Writes the pieces of a pose that the dataset lacks. */
    void store(StoredDataset dataset, int pose, int firstLighting, Workers workers, Progress progress) {
        Set<Integer> missing = dataset.missing(pose, _ -> true, workers, progress.part(0, 0));
        int width = dataset.columnsOf(pose);
        workers.forRanges(texels, dataset.pieceTexels(), progress, (from, to) -> {
            if (missing.contains(from)) {
                short[] encoded = new short[(to - from) * width];
                ByteBuffer bytes = ByteBuffer.allocate(TEXEL_BYTES * (to - from));
                for (int column = 0; column < width; column += 3) {
                    read(offset(firstLighting + column / 3, from), bytes);
                    for (int i = 0; i < 3 * (to - from); i++) {
                        encoded[i / 3 * width + column + i % 3] = bytes.getShort(Short.BYTES * i);
                    }
                }
                dataset.write(pose, from, encoded);
            }
        });
    }

    private long offset(int lighting, int texel) {
        return TEXEL_BYTES * ((long) lighting * texels + texel);
    }

    private void read(long offset, ByteBuffer target) {
        try {
            for (target.clear(); target.hasRemaining(); ) {
                if (file.read(target, offset + target.position()) < 0) {
                    throw new EOFException("a scratch file ends early");
                }
            }
        } catch (IOException e) {
            throw FileAccess.failure("read from", folder, e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw FileAccess.failure("write to", folder, e);
        }
    }
}
