package afterglow.formats.assimp;

import java.nio.charset.StandardCharsets;

/** Prepares an FBX file, text or binary, for Assimp. */
final class FbxText {
    private FbxText() {}

    /** Assimp skips properties of the type Visibility, so it is renamed to Number. Every offset in the file stays. */
    static byte[] withReadableVisibility(byte[] file) {
        return new String(file, StandardCharsets.ISO_8859_1)
                .replaceAll("(\"Visibility\", *)\"Visibility\"", "$1\"Number\"    ")
                .replace("VisibilityS\n\0\0\0VisibilityS\0\0\0\0", "VisibilityS\6\0\0\0NumberS\4\0\0\0Show")
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
