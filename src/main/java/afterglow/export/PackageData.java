package afterglow.export;

import afterglow.atlas.HairRows;
import afterglow.bake.file.Bake;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Exr;
import afterglow.formats.Images;
import afterglow.formats.gltf.FlatLosses;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.gltf.SceneWriter;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Blueprint;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.ProbeWords;
import afterglow.transfer.Probes;
import afterglow.transfer.RegionMap;
import afterglow.transfer.RegionMix;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Encodes the first elements of a bake as the files that a runtime reads. */
final class PackageData {
    private static final String REGION_MAP = "regions.bin";

    private final Bake bake;
    private final int elements;
    private final boolean linked;
    private final Map<String, byte[]> files = new ConcurrentSkipListMap<>();
    private final Manifest manifest;
    private final List<String> losses;

    /** With links as in version 3, or else with matrices. */
    PackageData(Bake bake, int elements, boolean linked, TraceScene scene, Workers workers, Progress progress) {
        this.bake = bake;
        this.elements = elements;
        this.linked = linked;
        Model model = bake.model();
        int resolution = bake.coverage().resolution();
        MeasurementPoints points = bake.transfer().points();
        IntFunction<float @Nullable []> strandUvs =
                set -> HairRows.of(model, resolution).uvs(model, set);
        Blueprint blueprint = model.blueprint();
        boolean whole = linked && blueprint != null;
        SceneWriter.Written written = linked && blueprint != null
                ? SceneWriter.write(model, blueprint, strandUvs)
                : new SceneWriter.Written(
                        GlbWriter.encode(model, strandUvs),
                        List.of(),
                        List.of(0),
                        blueprint == null ? List.of() : FlatLosses.of(model, blueprint));
        losses = new ArrayList<>(written.losses());
        if (model.hasGlass()) {
            losses.add(
                    "The runtime for Godot lets all light through glass, so the bounce behind tinted glass is too bright there.");
        }
        manifest = new Manifest(
                add("asset.glb", written.glb()),
                addBasis(workers, progress),
                new Manifest.Points(
                        add("points.bin", LittleEndian.bytes(points.toFloats(points.lift()))),
                        points.count(),
                        points.supersampling(),
                        points.lift(),
                        points.shadowed()),
                addTransfer(),
                bake.emission() == null
                        ? null
                        : add(
                                "emission.exr",
                                new Exr(resolution, resolution, bake.emission().toRgba()).encode(Exr.Precision.FLOAT)),
                model.clip() == null
                        ? null
                        : new AnimationEntry(
                                describeClips(written.clips()),
                                add(
                                        "anchors.bin",
                                        whole
                                                ? new Anchors(points, scene).toBytes(model, written.places())
                                                : new Anchors(points, scene).toBytes())),
                addProbes(),
                model.strands().isEmpty() ? null : add("hair.bin", HairLooks.encode(model, workers)),
                written.places());
    }

    /** What of the artist's file the model lacks, as sentences. */
    List<String> losses() {
        return losses;
    }

    Manifest manifest() {
        return manifest;
    }

    /** In the order of their names. */
    Map<String, byte[]> files() {
        return files;
    }

    private String add(String name, byte[] bytes) {
        files.put(name, bytes);
        return name;
    }

    private Manifest.Images addBasis(Workers workers, Progress progress) {
        Basis basis = bake.transfer().basis();
        double share = 1.0 / (1 + basis.slopes().size());
        Manifest.Layers planes = addLayers("basis", basis, workers, progress.part(0, share));
        List<Manifest.Layers> slopes = new ArrayList<>();
        for (int axis = 0; axis < basis.slopes().size(); axis++) {
            slopes.add(addLayers(
                    "slope_" + "xyz".charAt(axis),
                    basis.slope(axis),
                    workers,
                    progress.part((axis + 1) * share, (axis + 2) * share)));
        }
        String regionMap = null;
        Manifest.Triples triples = null;
        if (basis.hasRegionMap() && linked) {
            RegionMap map = RegionMap.of(basis);
            regionMap = add(REGION_MAP, LittleEndian.bytes(map.pixels()));
            triples = new Manifest.Triples(add("triples.bin", LittleEndian.bytes(map.triples())), map.tripleCount());
        } else if (basis.hasRegionMap()) {
            regionMap = add(
                    REGION_MAP,
                    LittleEndian.bytes(Arrays.stream(basis.coverage().nearestTexels())
                            .map(texel -> RegionMix.toNarrow(basis.mix(texel)))
                            .toArray()));
        }
        return new Manifest.Images(
                elements,
                basis.coverage().resolution(),
                basis.channels(),
                basis.format(),
                planes,
                slopes,
                regionMap,
                triples);
    }

    private Manifest.Layers addLayers(String stem, Basis basis, Workers workers, Progress progress) {
        boolean eightBit = basis.format() == TexelFormat.BYTE;
        List<TexelFormat.Range> ranges = Arrays.stream(basis.planes(), 0, eightBit ? elements * basis.channels() : 0)
                .map(TexelFormat.Range::of)
                .toList();
        List<String> names = IntStream.range(0, basis.textureCount(elements))
                .mapToObj(i -> Words.format("%s_%02d.%s", stem, i, eightBit ? "png" : "exr"))
                .toList();
        int size = basis.coverage().resolution();
        Exr.Precision precision = basis.format() == TexelFormat.HALF ? Exr.Precision.HALF : Exr.Precision.FLOAT;
        workers.forEach(names.size(), progress, i -> {
            float[] rgba = basis.texture(i, elements);
            files.put(
                    names.get(i),
                    eightBit
                            ? Images.encodePng(size, size, quantized(rgba, ranges, Basis.PLANES_PER_TEXTURE * i))
                            : new Exr(size, size, rgba).encode(precision));
        });
        return new Manifest.Layers(names, ranges);
    }

    private static byte[] quantized(float[] rgba, List<TexelFormat.Range> ranges, int firstPlane) {
        byte[] bytes = new byte[rgba.length];
        for (int i = 0; i < bytes.length; i++) {
            int plane = firstPlane + i % Basis.PLANES_PER_TEXTURE;
            bytes[i] = (byte) (plane < ranges.size() ? ranges.get(plane).encode(rgba[i]) : 0);
        }
        return bytes;
    }

    private Manifest.@Nullable ProbeFile addProbes() {
        Probes probes = bake.transfer().probes();
        if (probes != null && !linked) {
            losses.add("A package of version 2 has no probes, so things that move get no bounce light from it.");
        }
        return probes == null || !linked
                ? null
                : new Manifest.ProbeFile(
                        add("probes.bin", LittleEndian.bytes(ProbeWords.of(probes))), ProbeWords.Layout.of(probes));
    }

    private List<AnimationEntry.ClipEntry> describeClips(List<Integer> indices) {
        List<Clip> clips = bake.model().clips();
        return IntStream.range(0, clips.size())
                .mapToObj(i -> new AnimationEntry.ClipEntry(
                        clips.get(i).name(),
                        indices.get(i),
                        clips.get(i).duration(),
                        bake.transfer().timeline().counts().get(i)))
                .toList();
    }

    private TransferEntry addTransfer() {
        Transfer transfer = bake.transfer();
        List<Part> parts = transfer.parts();
        return new TransferEntry(
                linked
                        ? add(LinkFile.NAME, LinkFile.encode(parts, elements))
                        : add(MatrixFile.NAME, MatrixFile.encode(transfer, elements)),
                linked ? LinkFile.describe(parts) : new TransferEntry.Dense(transfer.matrixFormat()),
                parts.getFirst().keyframes().size(),
                parts.stream().map(this::describe).toList());
    }

    private TransferEntry.PartEntry describe(Part part) {
        Scattering.Kind kind = part.receiver().kind();
        List<Mesh> meshes = bake.model().meshes();
        return new TransferEntry.PartEntry(
                kind,
                part.gamma(),
                part.regions(),
                IntStream.range(0, meshes.size() + bake.model().strands().size())
                        .filter(i -> i < meshes.size()
                                ? meshes.get(i).receivesLightmap()
                                        && meshes.get(i).material().kind() == kind
                                : kind == Scattering.Kind.HAIR)
                        .boxed()
                        .toList(),
                IntStream.range(0, elements)
                        .mapToObj(element -> part.normWeights()[element])
                        .toList());
    }
}
