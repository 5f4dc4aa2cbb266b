package afterglow.testing;

import afterglow.base.Rng;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Seeded damage, for fuzzing parsers. */
public final class Mutations {
    private static final List<String> ODD_VALUES = List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[[]]",
            "\"\"",
            "\"\\u0000\"",
            "\"spot\"",
            "\"area\"",
            "0",
            "-1",
            "0.5",
            "1e38",
            "1e999",
            "1e-320",
            "4294967296",
            "[0, 0, 0]",
            "[1, 2]",
            "[null, 1, 1]");
    private static final Pattern VALUE =
            Pattern.compile("(?<=[:\\[,] ?)(\"[^\"]*\"(?!:)|-?\\d[\\d.eE-]*|true|false|\\[[^\\[\\]]*]|\\{[^{}]*})");

    private Mutations() {}

    /** A few bytes replaced, most of them near the start, where headers are. */
    public static byte[] ofBytes(byte[] sound, Rng rng) {
        byte[] damaged = sound.clone();
        for (int left = (int) rng.between(1, 5); left > 0; left--) {
            damaged[(int) (Math.pow(rng.nextDouble(), 2) * damaged.length)] =
                    (byte) (rng.nextFloat() < 0.3 ? -1 : rng.nextLong());
        }
        return damaged;
    }

    /** One value replaced, so that the text is still JSON. */
    public static String ofJson(String sound, Rng rng) {
        Matcher values = VALUE.matcher(sound);
        return values.find((int) (rng.nextDouble() * sound.length())) || values.find(0)
                ? sound.substring(0, values.start())
                        + ODD_VALUES.get((int) (rng.nextDouble() * ODD_VALUES.size()))
                        + sound.substring(values.end())
                : sound;
    }
}
