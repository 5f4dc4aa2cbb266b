package afterglow.formats.assimp;

import afterglow.base.LittleEndian;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two things in an FBX file, text or binary, that Assimp passes over. */
final class FbxText {
    private static final Pattern CHANNEL = Pattern.compile(
            "(?s)(?:\"SubDeformer::([^\"]*)\", *\"BlendShapeChannel\".{0,600}?DeformPercent: *(-?[\\d.]{1,30}))"
                    + "|(?:\\x00([^\\x00]{1,255})\\x00\\x01SubDeformerS\\x11\\x00{3}BlendShapeChannel.{0,600}?\\x0DDeformPercentD(.{8}))");

    private FbxText() {}

    /** Assimp skips properties of the type Visibility, so it is renamed to Number. Every offset in the file stays. */
    static byte[] withReadableVisibility(byte[] file) {
        return new String(file, StandardCharsets.ISO_8859_1)
                .replaceAll("(\"Visibility\", *)\"Visibility\"", "$1\"Number\"    ")
                .replace("VisibilityS\n\0\0\0VisibilityS\0\0\0\0", "VisibilityS\6\0\0\0NumberS\4\0\0\0Show")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The rest weights of the morph targets of each name, in the file's order. Assimp gives them all as 1. */
    static Map<String, Deque<Double>> morphWeights(byte[] file) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        Map<String, Deque<Double>> weights = new HashMap<>();
        Matcher channel = CHANNEL.matcher(text.contains("BlendShapeChannel") ? text : "");
        while (channel.find()) {
            boolean binary = channel.group(1) == null;
            double percent = binary
                    ? LittleEndian.wrap(channel.group(4).getBytes(StandardCharsets.ISO_8859_1))
                            .getDouble()
                    : new TextNode(channel.group(2)).asDouble();
            String name = new String(
                    channel.group(binary ? 3 : 1).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
            weights.computeIfAbsent(name, _ -> new ArrayDeque<>()).add(Double.isFinite(percent) ? percent / 100 : 0);
        }
        return weights;
    }
}
