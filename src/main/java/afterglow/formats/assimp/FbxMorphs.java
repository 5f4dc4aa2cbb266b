package afterglow.formats.assimp;

import afterglow.base.LittleEndian;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The rest weights of the morph targets in an FBX file, text or binary. Assimp gives them all as 1. */
final class FbxMorphs {
    private record Channel(String name, double weight) {}

    private final Map<String, List<String>> parts = new HashMap<>();
    private final Map<String, String> models = new HashMap<>();
    private final Map<String, Channel> channels = new HashMap<>();

    FbxMorphs(byte[] file) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        if (!text.contains("BlendShapeChannel")) {
            return;
        }
        FbxSyntax syntax = FbxSyntax.of(text);
        syntax.link()
                .matcher(text)
                .results()
                .forEach(link -> parts.computeIfAbsent(link.group(2), _ -> new ArrayList<>())
                        .add(link.group(1)));
        syntax.model()
                .matcher(text)
                .results()
                .forEach(model -> models.put(FbxSyntax.utf8(model.group(2)), model.group(1)));
        for (Matcher channel = syntax.channel().matcher(text); channel.find(); ) {
            double percent = syntax.equals(FbxSyntax.BINARY)
                    ? LittleEndian.wrap(channel.group(3).getBytes(StandardCharsets.ISO_8859_1))
                            .getDouble()
                    : new TextNode(channel.group(3)).asDouble();
            channels.put(
                    channel.group(1),
                    new Channel(FbxSyntax.utf8(channel.group(2)), Double.isFinite(percent) ? percent / 100 : 0));
        }
    }

    /** Assimp names a target after its channel, its shape, or both. */
    double weight(String node, String target) {
        // A model owns a geometry, that a blend shape, and that the channels.
        return Stream.ofNullable(models.get(node))
                .flatMap(this::partsOf)
                .flatMap(this::partsOf)
                .flatMap(this::partsOf)
                .flatMap(part -> Stream.ofNullable(channels.get(part)))
                .filter(channel -> channel.name.equals(target)
                        || target.startsWith(channel.name + ".")
                        || channel.name.endsWith("." + target))
                .max(Comparator.comparing((Channel channel) -> channel.name.equals(target))
                        .thenComparingInt(channel -> channel.name.length()))
                .map(Channel::weight)
                .orElse(0.0);
    }

    private Stream<String> partsOf(String owner) {
        return parts.getOrDefault(owner, List.of()).stream();
    }
}
