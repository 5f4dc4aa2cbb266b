package afterglow.formats.assimp;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Finds records in an FBX file that is read as ISO 8859-1.
 *
 * @param model a node's number and name
 * @param channel a morph channel's number, name and percentage
 * @param link the numbers of a part and of its owner
 */
record FbxSyntax(Pattern model, Pattern channel, Pattern link) {
    private static final FbxSyntax TEXT = new FbxSyntax(
            "Model: *(-?\\d+), *\"Model::([^\"]*)\"",
            "Deformer: *(-?\\d+), *\"SubDeformer::([^\"]*)\", *\"BlendShapeChannel\"(?:(?!Deformer:).){0,600}?DeformPercent: *([-+.\\deE]{1,30})",
            "C: *\"OO\", *(-?\\d+), *(-?\\d+)");

    static final FbxSyntax BINARY = new FbxSyntax(
            "\\x05ModelL(.{8})S.{4}([^\\x00]*)\\x00\\x01Model",
            "\\x08DeformerL(.{8})S.{4}([^\\x00]*)\\x00\\x01SubDeformerS\\x11\\x00{3}BlendShapeChannel(?:(?!\\x08DeformerL).){0,600}?\\x0DDeformPercentD(.{8})",
            "\\x01CS\\x02\\x00{3}OOL(.{8})L(.{8})");

    private FbxSyntax(String model, String channel, String link) {
        this(
                Pattern.compile(model, Pattern.DOTALL),
                Pattern.compile(channel, Pattern.DOTALL),
                Pattern.compile(link, Pattern.DOTALL));
    }

    static FbxSyntax of(String file) {
        return file.startsWith("Kaydara FBX Binary") ? BINARY : TEXT;
    }

    /** A name as it was meant. */
    static String utf8(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
