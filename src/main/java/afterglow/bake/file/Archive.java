package afterglow.bake.file;

import afterglow.base.LittleEndian;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Named entries in a zip file, which checks each against its CRC. */
final class Archive {
    /** A fixed date, so that the same entries give the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Archive() {}

    /** Stores entries uncompressed: floats barely shrink, and trying takes longer than the fit. */
    record Writer(ZipOutputStream zip) {
        void put(String name, byte[] bytes) throws IOException {
            var entry = new ZipEntry(name);
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(bytes.length);
            entry.setCrc(crc(bytes));
            entry.setTimeLocal(DATE);
            zip.putNextEntry(entry);
            zip.write(bytes);
        }

        void put(String name, float @Nullable [] values) throws IOException {
            if (values != null) {
                put(name, LittleEndian.bytes(values));
            }
        }
    }

    /** Throws {@link ZipException} for anything that is absent, altered or of the wrong size. */
    record Reader(ZipFile zip) {
        byte[] bytes(String name) throws IOException {
            ZipEntry entry = zip.getEntry(name);
            require(entry != null && entry.getMethod() == ZipEntry.STORED, name);
            try (InputStream in = zip.getInputStream(entry)) {
                byte[] bytes = in.readAllBytes();
                require(crc(bytes) == Objects.requireNonNull(entry).getCrc(), name);
                return bytes;
            }
        }

        byte[] bytes(String name, long count) throws IOException {
            byte[] bytes = bytes(name);
            require(bytes.length == count, name);
            return bytes;
        }

        float[] floats(String name, long count) throws IOException {
            return LittleEndian.floats(bytes(name, Float.BYTES * count));
        }

        int[] ints(String name, long count) throws IOException {
            return LittleEndian.ints(bytes(name, Integer.BYTES * count));
        }

        float @Nullable [] optionalFloats(String name, long count) throws IOException {
            return zip.getEntry(name) == null ? null : floats(name, count);
        }

        int @Nullable [] optionalInts(String name, long count) throws IOException {
            return zip.getEntry(name) == null ? null : ints(name, count);
        }

        /** Some ints, each of which must be an index below {@code limit}. */
        int[] indices(String name, int limit) throws IOException {
            int[] values = LittleEndian.ints(bytes(name));
            require(values.length > 0 && Arrays.stream(values).allMatch(value -> value >= 0 && value < limit), name);
            return values;
        }

        private static void require(boolean sound, String name) throws ZipException {
            if (!sound) {
                throw new ZipException(name + " is missing or altered");
            }
        }
    }

    private static long crc(byte[] bytes) {
        var crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
