package afterglow.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Names and numbers as files and messages spell them, whatever the user's locale. */
public final class Words {
    private Words() {}

    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String title(Enum<?> constant) {
        return constant.name().charAt(0) + key(constant).substring(1).replace('-', ' ');
    }

    /** Up to six significant digits, with no exponent and no trailing zeros. */
    public static String number(double value) {
        return value == (long) value ? Long.toString((long) value) : number(value, 6);
    }

    public static String number(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String percent(double fraction) {
        return format("%.1f %%", 100 * fraction);
    }

    public static String bytes(long count) {
        if (count < 1_000_000) {
            return format("%d kB", Math.ceilDiv(count, 1000));
        }
        return count < 1_000_000_000 ? format("%.1f MB", count / 1e6) : format("%.2f GB", count / 1e9);
    }

    public static String count(long count, String noun) {
        return format("%,d %s", count, count == 1 ? noun : noun.endsWith("sh") ? noun + "es" : noun + "s");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would make Error Prone a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** The candidate that takes the fewest edits to reach from a misspelt word. */
    public static String nearest(String word, Collection<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(word, candidate)))
                .orElseThrow();
    }

    private static int editDistance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                boolean same = Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
