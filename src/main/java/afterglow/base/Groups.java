package afterglow.base;

import java.util.Arrays;

/**
 * Items sorted into numbered groups, each in the order in which they came.
 *
 * @param firsts where each group starts among the members, and then where the last ends
 */
public record Groups(int[] firsts, int[] members) {
    /** Item i goes into group {@code groupOf[i]}. */
    public static Groups of(int[] groupOf, int count) {
        int[] firsts = new int[count + 1];
        for (int group : groupOf) {
            firsts[group + 1]++;
        }
        for (int group = 0; group < count; group++) {
            firsts[group + 1] += firsts[group];
        }
        int[] next = firsts.clone();
        int[] members = new int[groupOf.length];
        for (int item = 0; item < groupOf.length; item++) {
            members[next[groupOf[item]]++] = item;
        }
        return new Groups(firsts, members);
    }

    public int count() {
        return firsts.length - 1;
    }

    public int sizeOf(int group) {
        return firsts[group + 1] - firsts[group];
    }

    public int[] get(int group) {
        return Arrays.copyOfRange(members, firsts[group], firsts[group + 1]);
    }
}
