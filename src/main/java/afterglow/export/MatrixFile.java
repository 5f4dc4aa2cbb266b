package afterglow.export;

import afterglow.base.LittleEndian;
import afterglow.base.Words;
import afterglow.receiver.Receiver;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The transfer of versions 1 and 2: a dense matrix for each part and keyframe. */
final class MatrixFile {
    static final String NAME = "matrices.bin";

    // The released runtimes give each point a column of a texture, and each element a row for each region.
    private static final int MAX_POINTS = 4096;
    private static final int MAX_ROWS = 16_384;
    private static final long MAX_BYTES = 1 << 30;

    private MatrixFile() {}

    /** Why the first elements of a transfer do not fit, if they do not. */
    static Optional<String> obstacle(Transfer transfer, int elements) {
        int regions = transfer.parts().stream().mapToInt(Part::regions).max().orElseThrow();
        int points = transfer.points().count();
        if (regions > RegionMix.MAX_NARROW_REGIONS) {
            return exceeds(RegionMix.MAX_NARROW_REGIONS + " regions", regions, "regions");
        }
        if (points > MAX_POINTS) {
            return exceeds(MAX_POINTS + " points", points, "points");
        }
        // A bake with dense matrices of its own has always been exported with any number of rows.
        if (transfer.isPacked() && elements * regions > MAX_ROWS) {
            return exceeds(MAX_ROWS + " elements x regions", elements * regions, "basis or regions");
        }
        long bytes = transfer.matrixBytes(elements);
        return bytes > MAX_BYTES
                ? exceeds(
                        Words.bytes(MAX_BYTES) + " of matrices",
                        Words.bytes(bytes),
                        "keyframes, points, regions or basis")
                : Optional.empty();
    }

    private static Optional<String> exceeds(String limit, Object amount, String setting) {
        return Optional.of("Package version 2 holds at most " + limit + ", and this bake has " + amount + ". Lower "
                + setting + " and bake again: bake --package-version 2 --preset production keeps to that version.");
    }

    static byte[] encode(Transfer transfer, int elements) {
        boolean half = transfer.matrixFormat() == TexelFormat.HALF;
        byte[] bytes = new byte[Math.toIntExact(transfer.matrixBytes(elements))];
        ByteBuffer out = LittleEndian.wrap(bytes);
        for (Part part : transfer.parts()) {
            for (Links links : part.keyframes()) {
                for (float value :
                        links.toMatrix(part.sources(), transfer.points().count(), elements)) {
                    if (half) {
                        out.putShort(Float.floatToFloat16(value));
                    } else {
                        out.putFloat(value);
                    }
                }
            }
        }
        return bytes;
    }

    /** A part for each receiver. */
    static List<Part> read(PackageSource files, Manifest manifest, TexelFormat storage, List<Receiver> receivers) {
        TransferEntry transfer = manifest.transfer();
        int perRegion = 3 * manifest.basis().elements() * manifest.points().count();
        long regions = transfer.parts().stream()
                .mapToLong(TransferEntry.PartEntry::regions)
                .sum();
        ByteBuffer in = LittleEndian.wrap(
                files.readExactly(transfer.file(), regions * perRegion * transfer.keyframes() * storage.bytes()));
        List<Part> parts = new ArrayList<>();
        for (TransferEntry.PartEntry entry : transfer.parts()) {
            List<float[]> keyframes = new ArrayList<>();
            while (keyframes.size() < transfer.keyframes()) {
                float[] matrix = new float[perRegion * entry.regions()];
                for (int i = 0; i < matrix.length; i++) {
                    matrix[i] = storage == TexelFormat.HALF ? Float.float16ToFloat(in.getShort()) : in.getFloat();
                }
                keyframes.add(files.finite(matrix, transfer.file()));
            }
            parts.add(Part.dense(
                    receivers.get(parts.size()), entry.gamma(), entry.regions(), keyframes, entry.normWeightArray()));
        }
        return parts;
    }
}
