package afterglow.export;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.GuardedExr;
import afterglow.formats.Images;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.Receiver;
import afterglow.scene.Texture;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.ProbeWords;
import afterglow.transfer.Probes;
import afterglow.transfer.RegionMap;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Sources;
import afterglow.transfer.Transfer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Undoes {@link PackageData}, for the texels that the package's model covers. */
final class TransferReader {
    private static final int RGBA = 4;
    /** More than the header and the worst compression of an image can add to it. */
    private static final int IMAGE_SLACK = 1 << 20;

    private final PackageSource files;
    private final Manifest manifest;
    private final Texels texels;
    private final Path scratch;
    private final int[] pixels;
    private final long pixelCount;

    /** Image decoders want a file, for which {@code scratch} is the folder. */
    TransferReader(PackageSource files, Manifest manifest, Texels texels, Path scratch) {
        this.files = files;
        this.manifest = manifest;
        this.texels = texels;
        this.scratch = scratch;
        pixels = texels.coverage().pixels();
        pixelCount = (long) manifest.basis().resolution() * manifest.basis().resolution();
    }

    Transfer transfer() {
        if (Arrays.stream(pixels).distinct().count() < pixels.length) {
            throw files.damaged("the lightmap UVs of its parts overlap");
        }
        List<Part> parts = parts();
        Manifest.Images images = manifest.basis();
        Coverage coverage = texels.coverage();
        var basis = new Basis(
                coverage,
                images.channels(),
                planes(images.planes()),
                images.regionMap() == null ? new long[0] : mixes(images.regionMap()),
                images.slopes().stream().map(this::planes).toList(),
                images.storage());
        if (!parts.stream().allMatch(part -> part.hasRegionsOf(basis))) {
            throw files.damaged("its region map names regions that it does not have");
        }
        return new Transfer(
                points(),
                basis,
                parts,
                manifest.timeline(),
                probes(parts.getFirst().sources()));
    }

    private @Nullable Probes probes(Sources sources) {
        Manifest.ProbeFile entry = manifest.probes();
        return entry == null
                ? null
                : ProbeWords.read(
                        LittleEndian.ints(files.readExactly(
                                entry.file(), Integer.BYTES * entry.layout().words())),
                        entry.layout(),
                        sources.count(),
                        fault -> files.damaged(entry.file() + " has " + fault));
    }

    @Nullable
    Lightmap emission() {
        if (manifest.emission() == null) {
            return null;
        }
        float[] rgba = image(manifest.emission(), false);
        Lightmap light = Lightmap.black(texels.coverage());
        for (int i = 0; i < light.rgb().length; i++) {
            light.rgb()[i] = rgba[RGBA * pixels[i / 3] + i % 3];
        }
        return light;
    }

    private MeasurementPoints points() {
        Manifest.Points points = manifest.points();
        long size = (long) Float.BYTES * MeasurementPoints.SAMPLE_SIZE * points.count() * points.supersampling();
        float[] lifted = files.finite(LittleEndian.floats(files.readExactly(points.file(), size)), points.file());
        float[] onSurface =
                MeasurementPoints.fromFloats(lifted, points.supersampling(), 0).toFloats(-points.lift());
        return MeasurementPoints.fromFloats(
                        files.finite(onSurface, points.file()), points.supersampling(), points.lift())
                .withShadows(points.shadowed());
    }

    private List<Part> parts() {
        if (!manifest.transfer().parts().stream()
                .map(TransferEntry.PartEntry::kind)
                .toList()
                .equals(texels.receivers().stream().map(Receiver::kind).toList())) {
            throw files.damaged("its parts are not those of its model");
        }
        return switch (manifest.transfer().form()) {
            case TransferEntry.Dense dense -> MatrixFile.read(files, manifest, dense.storage(), texels.receivers());
            case TransferEntry.Linked linked -> LinkFile.read(files, manifest, linked.counts(), texels.receivers());
        };
    }

    private long[] mixes(String name) {
        int[] words = LittleEndian.ints(files.readExactly(name, Integer.BYTES * pixelCount));
        Manifest.Triples triples = manifest.basis().regionTriples();
        if (triples == null) {
            return Arrays.stream(pixels)
                    .mapToLong(pixel -> RegionMix.fromNarrow(words[pixel]))
                    .toArray();
        }
        var map = new RegionMap(
                words,
                LittleEndian.ints(files.readExactly(
                        triples.file(), (long) Integer.BYTES * RegionMap.TRIPLE_WORDS * triples.count())));
        if (!map.isWhole()) {
            throw files.damaged("its region map names triples of regions that it does not have");
        }
        return Arrays.stream(pixels).mapToLong(map::mix).toArray();
    }

    private float[][] planes(Manifest.Layers layers) {
        boolean eightBit = !layers.ranges().isEmpty();
        float[][] planes =
                new float[manifest.basis().elements() * manifest.basis().channels()][];
        for (int first = 0; first < planes.length; first += RGBA) {
            float[] rgba = image(layers.textures().get(first / RGBA), eightBit);
            for (int plane = first; plane < Math.min(planes.length, first + RGBA); plane++) {
                planes[plane] = new float[pixels.length];
                for (int texel = 0; texel < pixels.length; texel++) {
                    float stored = rgba[RGBA * pixels[texel] + plane - first];
                    planes[plane][texel] = eightBit ? layers.ranges().get(plane).decode((int) stored) : stored;
                }
            }
        }
        return planes;
    }

    private float[] image(String name, boolean eightBit) {
        Path copy = scratch.resolve(eightBit ? "image.png" : "image.exr");
        FileAccess.write(copy, files.read(name, 2L * RGBA * Float.BYTES * pixelCount + IMAGE_SLACK));
        Exr image;
        try {
            image = eightBit ? asFloats(Images.readTexture(copy)) : GuardedExr.read(copy);
        } catch (InputException e) {
            throw files.damaged(name + " is not a whole " + (eightBit ? "PNG" : "OpenEXR") + " image");
        } finally {
            FileAccess.deleteIfPossible(copy);
        }
        if (image.width() != manifest.basis().resolution() || image.height() != image.width()) {
            throw files.damaged(name + " has another size than the manifest says");
        }
        return files.finite(image.rgba(), name);
    }

    private static Exr asFloats(Texture texture) {
        float[] rgba = new float[texture.rgba().length];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = Byte.toUnsignedInt(texture.rgba()[i]);
        }
        return new Exr(texture.width(), texture.height(), rgba);
    }
}
