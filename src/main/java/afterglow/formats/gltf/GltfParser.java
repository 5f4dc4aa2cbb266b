package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;
import static afterglow.formats.gltf.Gltf.size;

import afterglow.base.LittleEndian;
import afterglow.formats.CompanionFiles;
import afterglow.formats.DamagedModelException;
import afterglow.formats.FileAccess;
import afterglow.formats.InputLimits;
import afterglow.formats.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a glTF or GLB file and its buffers into a {@link Document}, and unpacks meshopt's compression. */
public final class GltfParser {
    /** Any file would be copied into the export as vertices, so another kind must lie with the model and have exactly the declared length. */
    private static final Set<String> BUFFER_EXTENSIONS = Set.of("bin", "glbin", "glbuf");

    private static final List<String> MESHOPT = List.of("KHR_meshopt_compression", "EXT_meshopt_compression");
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEADER = 8;

    private final ObjectNode json;
    private final List<ByteBuffer> buffers = new ArrayList<>();

    private GltfParser(byte[] file, @Nullable CompanionFiles companions) {
        ByteBuffer binary = ByteBuffer.allocate(0);
        byte[] text = file;
        if (new String(file, 0, Math.min(4, file.length), StandardCharsets.ISO_8859_1).equals("glTF")) {
            ByteBuffer first = chunk(file, FIRST_CHUNK);
            text = new byte[first.remaining()];
            first.get(text);
            int next = FIRST_CHUNK + CHUNK_HEADER + text.length + (-text.length & 3);
            binary = next < file.length ? chunk(file, next) : binary;
        }
        json = Json.parseForeign(text);
        require(json.path("asset").path("version").asText().startsWith("2"), "it is not glTF 2");
        for (ObjectNode buffer : Gltf.objects(json, "buffers")) {
            // A buffer that only stands in for compressed data need not exist.
            boolean fallback =
                    meshopt(buffer).path("fallback").asBoolean() || (!buffer.has("uri") && !buffers.isEmpty());
            buffers.add(
                    fallback
                            ? ByteBuffer.allocate(0)
                            : buffer.has("uri") ? ByteBuffer.wrap(load(buffer, companions)) : binary);
            require(
                    fallback || buffers.getLast().limit() >= size(buffer, "byteLength"),
                    "its binary data is cut short");
        }
    }

    /** Without companions, it must need no other file. */
    public static Document parse(byte[] file, @Nullable CompanionFiles companions) {
        var parser = new GltfParser(file, companions);
        List<ObjectNode> views = Gltf.objects(parser.json, "bufferViews");
        InputLimits.requireBytes(views.stream()
                .map(GltfParser::meshopt)
                .mapToLong(packed ->
                        Math.min(Integer.MAX_VALUE, (long) size(packed, "count") * size(packed, "byteStride")))
                .sum());
        var document =
                new Document(parser.json, views.stream().map(parser::unpacked).toList());
        Stream.of("extensionsUsed", "extensionsRequired")
                .forEach(list -> require(
                        !parser.json.has(list) || parser.json.get(list).isArray(), "its " + list + " are not a list"));
        Stream.of("accessors", "nodes", "materials", "textures", "images", "samplers", "scenes", "skins")
                .forEach(document::all);
        MESHOPT.forEach(document::removeExtension);
        return document;
    }

    private static ByteBuffer chunk(byte[] file, int at) {
        require(at + CHUNK_HEADER <= file.length, "it is cut short");
        long length = Integer.toUnsignedLong(LittleEndian.wrap(file).getInt(at));
        require(at + CHUNK_HEADER + length <= file.length, "it is cut short");
        return ByteBuffer.wrap(file).slice(at + CHUNK_HEADER, (int) length);
    }

    static byte[] embedded(String uri) {
        try {
            return Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1));
        } catch (IllegalArgumentException e) {
            throw new DamagedModelException("its embedded data is damaged");
        }
    }

    private static byte[] load(JsonNode buffer, @Nullable CompanionFiles companions) {
        String uri = buffer.path("uri").asText();
        if (uri.startsWith("data:")) {
            return embedded(uri);
        }
        if (companions == null) {
            throw new DamagedModelException("it refers to a file outside it");
        }
        Path file = companions
                .find(uri)
                .orElseThrow(() -> new DamagedModelException(
                        "its data file " + uri + " was not found", "Put that file beside the model."));
        if (!BUFFER_EXTENSIONS.contains(FileAccess.extension(file))
                && !(companions.isBesideModel(file) && file.toFile().length() == size(buffer, "byteLength"))) {
            throw new DamagedModelException(
                    "its data file " + uri + " is not a .bin file", "Rename that file, there and in the model.");
        }
        return InputLimits.read(file);
    }

    private static JsonNode meshopt(JsonNode owner) {
        return Gltf.extension(
                owner, owner.path("extensions").has(MESHOPT.getFirst()) ? MESHOPT.getFirst() : MESHOPT.getLast());
    }

    private ByteBuffer unpacked(ObjectNode view) {
        JsonNode packed = meshopt(view);
        return packed.isObject()
                ? ByteBuffer.wrap(Meshopt.decode(
                        spanOf(packed),
                        size(packed, "count"),
                        size(packed, "byteStride"),
                        packed.path("mode").asText(),
                        packed.path("filter").asText("NONE")))
                : spanOf(view);
    }

    private ByteBuffer spanOf(JsonNode view) {
        Gltf.item(json, "buffers", view.path("buffer"));
        ByteBuffer buffer = buffers.get(view.path("buffer").asInt());
        require(
                (long) size(view, "byteOffset") + size(view, "byteLength") <= buffer.limit(),
                "a buffer view reaches past its data");
        return buffer.slice(size(view, "byteOffset"), size(view, "byteLength"));
    }
}
