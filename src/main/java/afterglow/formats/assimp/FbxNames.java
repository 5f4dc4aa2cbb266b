package afterglow.formats.assimp;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;

/** Gives every node of an FBX file a name of its own. Maya's nodes may share one, and Assimp finds bones and channels by name. */
final class FbxNames {
    private final Map<String, String> originals = new HashMap<>();
    private final byte[] file;

    /** A stand-in is as long as the name, so that every offset in the file stays. */
    FbxNames(byte[] given) {
        String text = new String(given, StandardCharsets.ISO_8859_1);
        List<MatchResult> models =
                FbxSyntax.of(text).model().matcher(text).results().toList();
        Set<String> taken =
                new HashSet<>(models.stream().map(model -> model.group(2)).toList());
        Set<String> seen = new HashSet<>();
        Map<Integer, Integer> triedByLength = new HashMap<>();
        file = given.clone();
        for (MatchResult model : models) {
            String name = model.group(2);
            if (seen.add(name)) {
                continue;
            }
            String standIn;
            do {
                String digits =
                        Integer.toString(triedByLength.merge(name.length(), 1, Integer::sum), Character.MAX_RADIX);
                standIn = "~".repeat(Math.max(0, name.length() - digits.length())) + digits;
            } while (taken.contains(standIn));
            if (standIn.length() == name.length()) {
                System.arraycopy(standIn.getBytes(StandardCharsets.ISO_8859_1), 0, file, model.start(2), name.length());
                originals.put(standIn, FbxSyntax.utf8(name));
            }
        }
    }

    /** With the stand-ins. */
    byte[] file() {
        return file;
    }

    /** The artist's names by their stand-ins. */
    Map<String, String> originals() {
        return originals;
    }
}
