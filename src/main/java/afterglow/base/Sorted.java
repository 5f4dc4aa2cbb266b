package afterglow.base;

import java.util.Arrays;

/** Places in arrays that never fall. Where a value repeats, any of its places may be given. */
public final class Sorted {
    private Sorted() {}

    /** The length if all are smaller. */
    public static int firstAtLeast(int[] values, int wanted) {
        int found = Arrays.binarySearch(values, wanted);
        return found >= 0 ? found : -found - 1;
    }

    public static int firstAtLeast(double[] values, double wanted) {
        int found = Arrays.binarySearch(values, wanted);
        return found >= 0 ? found : -found - 1;
    }

    /** -1 if all are larger. */
    public static int lastAtMost(int[] values, int wanted) {
        int found = Arrays.binarySearch(values, wanted);
        return found >= 0 ? found : -found - 2;
    }
}
