package afterglow.export;

import afterglow.base.LittleEndian;
import afterglow.receiver.Receiver;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.LinkWords;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The transfer of version 3, as {@link LinkWords}: for each part its sources, then its links in each keyframe. */
final class LinkFile {
    static final String NAME = "links.bin";

    /** {@link LinkBytes} writes no larger one, and shaders could not make a float of the largest. */
    private static final int MAX_EXPONENT = 101;

    private final PackageSource files;
    private final Manifest manifest;
    private final ByteBuffer in;

    private LinkFile(PackageSource files, Manifest manifest, long words) {
        this.files = files;
        this.manifest = manifest;
        in = LittleEndian.wrap(files.readExactly(manifest.transfer().file(), Integer.BYTES * words));
    }

    static TransferEntry.Linked describe(List<Part> parts) {
        return new TransferEntry.Linked(parts.stream()
                .map(part -> new TransferEntry.Counts(
                        part.sources().count(),
                        part.keyframes().stream().map(Links::count).toList()))
                .toList());
    }

    static byte[] encode(List<Part> parts, int elements) {
        var out = new ByteArrayOutputStream();
        for (Part part : parts) {
            out.writeBytes(LittleEndian.bytes(LinkWords.of(part.sources())));
            part.keyframes().forEach(links -> out.writeBytes(LittleEndian.bytes(LinkWords.of(links, elements))));
        }
        return out.toByteArray();
    }

    /** A part for each receiver. */
    static List<Part> read(
            PackageSource files, Manifest manifest, List<TransferEntry.Counts> counts, List<Receiver> receivers) {
        List<TransferEntry.PartEntry> entries = manifest.transfer().parts();
        long words = 0;
        for (int part = 0; part < entries.size(); part++) {
            words += (long) LinkWords.SOURCE_WORDS * counts.get(part).sources();
            for (int links : counts.get(part).links()) {
                words += LinkWords.packedLength(
                        entries.get(part).regions(), links, manifest.basis().elements());
            }
        }
        var file = new LinkFile(files, manifest, words);
        List<Part> parts = new ArrayList<>();
        for (int part = 0; part < entries.size(); part++) {
            parts.add(file.nextPart(receivers.get(part), entries.get(part), counts.get(part)));
        }
        return parts;
    }

    private Part nextPart(Receiver receiver, TransferEntry.PartEntry entry, TransferEntry.Counts counts) {
        Sources sources = nextSources(counts.sources());
        List<Links> keyframes = new ArrayList<>();
        for (int links : counts.links()) {
            keyframes.add(nextLinks(nextFirsts(entry.regions(), links), sources.count()));
        }
        return new Part(receiver, entry.gamma(), sources, keyframes, entry.normWeightArray());
    }

    private Sources nextSources(int count) {
        int[] firsts = new int[count];
        int[] counts = new int[count];
        for (int source = 0; source < count; source++) {
            firsts[source] = in.getInt();
            counts[source] = in.getInt();
            require(
                    firsts[source] >= 0
                            && counts[source] > 0
                            && counts[source] <= manifest.points().count() - firsts[source],
                    "a source with points that the package lacks");
        }
        return new Sources(firsts, counts);
    }

    private int[] nextFirsts(int regions, int links) {
        int[] firsts = new int[regions + 1];
        Arrays.setAll(firsts, _ -> in.getInt());
        require(
                firsts[0] == 0
                        && firsts[regions] == links
                        && IntStream.range(0, regions).allMatch(region -> firsts[region] <= firsts[region + 1]),
                "regions whose links do not follow each other");
        return firsts;
    }

    private Links nextLinks(int[] firsts, int sourceCount) {
        int elements = manifest.basis().elements();
        int[] sources = new int[firsts[firsts.length - 1]];
        float[] colours = new float[3 * sources.length];
        float[] shapes = new float[elements * sources.length];
        for (int link = 0; link < sources.length; link++) {
            int end = in.position() + LinkBytes.size(elements);
            sources[link] = in.getInt();
            require(sources[link] >= 0 && sources[link] < sourceCount, "a link to a source that the package lacks");
            int colour = in.getInt();
            require(Math.abs(colour >> 24) <= MAX_EXPONENT, "a link whose colour is out of range");
            for (int channel = 0; channel < 3; channel++) {
                colours[3 * link + channel] = LinkBytes.decodeColour(colour, channel);
            }
            for (int element = 0; element < elements; element++) {
                shapes[link * elements + element] = LinkBytes.decodeShape(in.get());
            }
            in.position(end);
        }
        return new Links(elements, firsts, sources, colours, shapes, true);
    }

    private void require(boolean sound, String fault) {
        if (!sound) {
            throw files.damaged(manifest.transfer().file() + " has " + fault);
        }
    }
}
