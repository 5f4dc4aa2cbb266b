package afterglow.formats.gltf;

import afterglow.base.InputException;
import afterglow.formats.CompanionFiles;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.scene.Texture;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes a document's textures, each image once, and takes the images into the document so that it needs no other file. */
final class Textures {
    private static final String WEBP = "EXT_texture_webp";

    private final Document document;
    private final @Nullable CompanionFiles companions;
    private final Map<Integer, Loaded> images = new HashMap<>();
    private final List<Loaded> textures = new ArrayList<>();

    /** An image, or why there is none. */
    record Loaded(@Nullable Texture texture, String loss) {}

    Textures(Document document, @Nullable CompanionFiles companions) {
        this.document = document;
        this.companions = companions;
        document.all("textures").forEach(texture -> textures.add(load(texture)));
        List<ObjectNode> all = document.all("images");
        IntStream.range(0, all.size())
                .filter(image -> all.get(image).has("uri"))
                .forEach(image -> image(IntNode.valueOf(image)));
        // Every texture now has a source that any engine reads, or WebP alone.
        Stream.of("KHR_texture_basisu", "EXT_texture_avif", "MSFT_texture_dds")
                .forEach(name -> document.undeclare("extensionsRequired", name));
    }

    /** What a material's slot refers to. One that is not used has neither a texture nor a loss. */
    Loaded in(JsonNode slot) {
        if (!slot.has("index")) {
            return new Loaded(null, "");
        }
        document.item("textures", slot.path("index"));
        return textures.get(slot.path("index").asInt());
    }

    /** The first of its source and those of its extensions that can be read. */
    private Loaded load(ObjectNode texture) {
        List<JsonNode> sources = Stream.concat(
                        Stream.of(texture), texture.path("extensions").valueStream())
                .filter(owner -> owner.has("source"))
                .map(owner -> owner.path("source"))
                .toList();
        Optional<JsonNode> sound =
                sources.stream().filter(source -> image(source).texture != null).findFirst();
        if (sound.isEmpty()) {
            String loss = sources.isEmpty() ? "A texture has no image." : image(sources.getFirst()).loss;
            texture.removeAll().put("source", document.append("images", embed(Json.object(), blank())));
            return new Loaded(null, loss);
        }
        Texture image = Objects.requireNonNull(image(sound.get()).texture);
        boolean webpAlone = !texture.has("source")
                && sound.get().equals(Gltf.extension(texture, WEBP).path("source"));
        if (!webpAlone && !isPlain(texture.path("source"))) {
            texture.put(
                    "source",
                    document.append("images", embed(Json.object().put("name", image.name()), image.encoded())));
        }
        JsonNode sampler = texture.has("sampler") ? document.item("samplers", texture.path("sampler")) : Json.object();
        return new Loaded(
                image.sampled(
                        wrap(sampler.path("wrapS")),
                        wrap(sampler.path("wrapT")),
                        sampler.path("magFilter").asInt() == Gltf.NEAREST),
                "");
    }

    private boolean isPlain(JsonNode source) {
        return !source.isMissingNode()
                && image(source).texture != null
                && document.item("images", source).path("mimeType").asText().matches("image/(png|jpeg)");
    }

    private Loaded image(JsonNode index) {
        ObjectNode json = document.item("images", index);
        return images.computeIfAbsent(index.asInt(), number -> {
            String uri = json.path("uri").asText();
            try {
                byte[] bytes;
                if (uri.isEmpty() || uri.startsWith("data:")) {
                    bytes = uri.isEmpty() ? document.copyOf(json.path("bufferView")) : GltfParser.embedded(uri);
                } else {
                    Path file = Optional.ofNullable(companions)
                            .flatMap(beside -> beside.find(uri))
                            .orElseThrow(() -> new InputException("The texture " + uri + " was not found."));
                    json.put("name", json.path("name").asText(FileAccess.name(file)));
                    bytes = Images.readFile(file);
                }
                Texture texture = Images.decodeTexture(
                        json.path("name").asText("Embedded " + (number + 1)),
                        bytes,
                        Texture.Wrap.REPEAT,
                        Texture.Wrap.REPEAT);
                boolean kept = isWebp(bytes) || Images.isPng(bytes) || Images.isJpeg(bytes);
                if (uri.isEmpty() && kept) {
                    json.put("mimeType", typeOf(bytes));
                } else {
                    embed(json, kept ? bytes : texture.encoded());
                }
                return new Loaded(texture, "");
            } catch (InputException | UncheckedIOException e) {
                replace(json, number);
                return new Loaded(null, String.valueOf(e.getMessage()));
            }
        });
    }

    /** An image that cannot be read keeps its place as one pixel, and no texture's extension names it. */
    private void replace(ObjectNode image, int number) {
        embed(image, blank());
        for (ObjectNode texture : document.all("textures")) {
            if (texture.get("extensions") instanceof ObjectNode extensions) {
                extensions.removeIf(extension -> extension.path("source").asInt(-1) == number);
            }
        }
    }

    private ObjectNode embed(ObjectNode image, byte[] bytes) {
        image.remove("uri");
        return image.put("mimeType", typeOf(bytes)).put("bufferView", document.addView(bytes));
    }

    private static byte[] blank() {
        return Images.encodePng(1, 1, new int[] {0xFFFFFF});
    }

    static String typeOf(byte[] image) {
        return isWebp(image) ? "image/webp" : Images.isPng(image) ? "image/png" : "image/jpeg";
    }

    private static boolean isWebp(byte[] image) {
        return image.length > 12 && new String(image, 8, 4, StandardCharsets.ISO_8859_1).equals("WEBP");
    }

    private static Texture.Wrap wrap(JsonNode code) {
        return Stream.of(Texture.Wrap.values())
                .filter(wrap -> Gltf.code(wrap) == code.asInt())
                .findAny()
                .orElse(Texture.Wrap.REPEAT);
    }
}
