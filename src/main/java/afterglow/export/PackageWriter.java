package afterglow.export;

import afterglow.atlas.HairRows;
import afterglow.bake.Bake;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.GlbWriter;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.measure.Anchors;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the first elements of a bake as a folder for engines. docs/package.md specifies it. */
public final class PackageWriter {
    private static final String FORMAT = "afterglow-package";
    private static final int VERSION = 1;
    private static final String MANIFEST = "manifest.json";
    private static final String MODEL = "asset.glb";
    private static final String POINTS = "points.bin";
    private static final String MATRIX = "matrices.bin";
    private static final String EMISSION = "emission.exr";
    private static final String ANCHORS = "anchors.bin";
    private static final int HALF_BYTES = 2;

    private final Bake bake;
    private final int elements;

    public PackageWriter(Bake bake, int elements) {
        this.bake = bake;
        this.elements = elements;
    }

    /** What the basis, matrices and points take on the GPU, without mipmaps. */
    public long runtimeBytes() {
        Transfer transfer = bake.transfer();
        long glow = bake.emission() == null
                ? 0
                : (long) bake.coverage().resolution()
                        * bake.coverage().resolution()
                        * Basis.PLANES_PER_TEXTURE
                        * HALF_BYTES;
        return transfer.textureBytes(elements) + transfer.overheadBytes(elements) + glow;
    }

    /** Every file is encoded before the first is replaced, so cancelling leaves an earlier package as it was. */
    public void write(Path folder, Workers workers, Progress progress) {
        List<String> earlier = earlierFiles(folder);
        FileAccess.createFolder(folder);
        Transfer transfer = bake.transfer();
        int resolution = bake.coverage().resolution();
        byte[][] textures = new byte[bake.transfer().basis().textureCount(elements)][];
        workers.forEach(
                textures.length,
                progress,
                i -> textures[i] = new Exr(
                                resolution, resolution, transfer.basis().texture(i, elements))
                        .encode(Exr.Precision.HALF));
        byte[] model = GlbWriter.encode(
                bake.model(), set -> HairRows.of(bake.model(), resolution).uvs(bake.model(), set));

        for (int i = 0; i < textures.length; i++) {
            FileAccess.write(folder.resolve(textureName(i)), textures[i]);
        }
        if (bake.emission() != null) {
            FileAccess.write(
                    folder.resolve(EMISSION),
                    new Exr(resolution, resolution, bake.emission().toRgba()).encode(Exr.Precision.FLOAT));
        }
        if (bake.model().clip() != null) {
            FileAccess.write(
                    folder.resolve(ANCHORS),
                    new Anchors(transfer.points(), new TraceScene(bake.model(), Progress.NONE)).toBytes());
        }
        FileAccess.write(folder.resolve(MODEL), model);
        FileAccess.write(
                folder.resolve(POINTS),
                LittleEndian.bytes(transfer.points().toFloats(transfer.points().lift())));
        FileAccess.write(folder.resolve(MATRIX), out -> {
            for (float[] matrix : transfer.parts().stream()
                    .flatMap(part -> part.matrices().stream())
                    .toList()) {
                out.write(LittleEndian.bytes(
                        Arrays.copyOf(matrix, 3 * elements * transfer.points().count())));
            }
        });
        FileAccess.write(folder.resolve(MANIFEST), Json.bytes(manifest()));
        List<String> current = varyingFiles(
                textures.length, bake.emission() != null, bake.model().clip() != null);
        earlier.stream()
                .filter(name -> !current.contains(name))
                .forEach(name -> FileAccess.deleteIfPossible(folder.resolve(name)));
    }

    private static List<String> varyingFiles(int textures, boolean emission, boolean animated) {
        return Stream.concat(
                        IntStream.range(0, textures).mapToObj(PackageWriter::textureName),
                        Stream.of(EMISSION, ANCHORS).filter(name -> name.equals(EMISSION) ? emission : animated))
                .toList();
    }

    /** The files, besides the fixed ones, that a package already in the folder owns. Another program's manifest is never overwritten. */
    private static List<String> earlierFiles(Path folder) {
        Path manifest = folder.resolve(MANIFEST);
        if (!Files.exists(manifest)) {
            return List.of();
        }
        try {
            JsonValue json = Json.read(manifest);
            json.requireFormat(FORMAT, VERSION);
            return varyingFiles(
                    json.get("basis").get("textures").list(JsonValue::text).size(),
                    json.get("emission").isPresent(),
                    json.get("animation").isPresent());
        } catch (InputException e) {
            throw new InputException(
                    folder + " holds a " + MANIFEST + " that this Afterglow did not write. Export to another folder.",
                    e);
        }
    }

    private ObjectNode manifest() {
        Transfer transfer = bake.transfer();
        ObjectNode json = Json.document(FORMAT, VERSION).put("model", MODEL);
        json.putObject("basis")
                .put("elements", elements)
                .put("resolution", bake.coverage().resolution())
                .put("channels", transfer.basis().channels())
                .put("storage", "half")
                .set(
                        "textures",
                        Json.array(
                                IntStream.range(0, bake.transfer().basis().textureCount(elements))
                                        .boxed()
                                        .toList(),
                                i -> TextNode.valueOf(textureName(i))));
        json.putObject("points")
                .put("file", POINTS)
                .put("count", transfer.points().count())
                .put("supersampling", transfer.points().supersampling())
                .put("lift", transfer.points().lift())
                .put("shadowed", transfer.points().shadowed());
        if (bake.emission() != null) {
            json.put("emission", EMISSION);
        }
        Clip clip = bake.model().clip();
        if (clip != null) {
            json.putObject("animation")
                    .put("clip", clip.name())
                    .put("duration", clip.duration())
                    .put("anchors", ANCHORS);
        }
        json.putObject("transfer")
                .put("file", MATRIX)
                .put("keyframes", transfer.parts().getFirst().matrices().size())
                .set("parts", Json.array(transfer.parts(), this::describe));
        return json;
    }

    private ObjectNode describe(Part part) {
        ObjectNode json =
                Json.object().put("kind", Words.key(part.span().kind())).put("gamma", part.gamma());
        List<Mesh> meshes = bake.model().meshes();
        ArrayNode indices = json.putArray("meshes");
        IntStream.range(0, meshes.size())
                .filter(i -> meshes.get(i).receivesLightmap()
                        && meshes.get(i).material().kind() == part.span().kind())
                .forEach(indices::add);
        IntStream.range(
                        0,
                        part.span().kind() == Scattering.Kind.HAIR
                                ? bake.model().strands().size()
                                : 0)
                .forEach(set -> indices.add(meshes.size() + set));
        ArrayNode normWeights = json.putArray("normWeights");
        IntStream.range(0, elements).forEach(element -> normWeights.add(part.normWeights()[element]));
        return json;
    }

    private static String textureName(int index) {
        return Words.format("basis_%02d.exr", index);
    }
}
