package afterglow.trace;

import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A model's strands as round segments, relative to its centre. A segment has the number of the point where it starts. */
final class Curves {
    private final float[] points;
    private final float[] radii;
    private final float[] along;
    private final int[] strandOfPoint;
    private final int[] firstPoints;
    private final int[] setOfStrand;
    private final Fibre[] fibres;

    Curves(Model model) {
        int count = model.strands().stream().mapToInt(set -> set.radii().length).sum();
        points = new float[3 * count];
        radii = new float[count];
        along = new float[count];
        strandOfPoint = new int[count];
        firstPoints = new int[model.strandCount() + 1];
        setOfStrand = new int[model.strandCount()];
        fibres = model.strands().stream()
                .map(set -> new Fibre(set.hair(), set.material().baseColor()))
                .toArray(Fibre[]::new);
        int strand = 0;
        for (int s = 0; s < fibres.length; s++) {
            Strands set = model.strands().get(s);
            int first = firstPoints[strand];
            System.arraycopy(set.along(), 0, along, first, set.radii().length);
            for (int point = 0; point < set.radii().length; point++) {
                Vec3.at(set.points(), point).minus(model.bounds().center()).store(points, first + point);
                radii[first + point] = (float) set.radius(point);
            }
            for (int local = 0; local < set.count(); local++, strand++) {
                firstPoints[strand + 1] = first + set.firstPoints()[local + 1];
                setOfStrand[strand] = s;
                Arrays.fill(strandOfPoint, firstPoints[strand], firstPoints[strand + 1], strand);
            }
        }
    }

    int strandCount() {
        return setOfStrand.length;
    }

    int[] segments() {
        return IntStream.range(0, radii.length - 1)
                .filter(point -> strandOfPoint[point] == strandOfPoint[point + 1])
                .toArray();
    }

    Vec3 point(int point) {
        return Vec3.at(points, point);
    }

    float radius(int segment) {
        return (radii[segment] + radii[segment + 1]) / 2;
    }

    int strandOf(int segment) {
        return strandOfPoint[segment];
    }

    Fibre fibreOf(int strand) {
        return fibres[setOfStrand[strand]];
    }

    /** A place at a share of a strand's length. */
    void locateOnStrand(int strand, float share, SurfaceHit hit) {
        int segment = firstPoints[strand];
        while (along[segment + 1] < share && segment + 2 < firstPoints[strand + 1]) {
            segment++;
        }
        locate(
                segment,
                (share - along[segment]) / Math.max(Float.MIN_NORMAL, along[segment + 1] - along[segment]),
                hit);
    }

    /** Puts the hit on the fibre's axis, with the tangent as its normal and its share of the strand's length as u. */
    void locate(int segment, float share, SurfaceHit hit) {
        int at = 3 * segment;
        float x = points[at + 3] - points[at];
        float y = points[at + 4] - points[at + 1];
        float z = points[at + 5] - points[at + 2];
        float scale = 1 / (float) Math.sqrt(x * x + y * y + z * z + Float.MIN_NORMAL);
        hit.strand = strandOfPoint[segment];
        hit.u = along[segment] + share * (along[segment + 1] - along[segment]);
        hit.x = points[at] + share * x;
        hit.y = points[at + 1] + share * y;
        hit.z = points[at + 2] + share * z;
        hit.normalX = x * scale;
        hit.normalY = y * scale;
        hit.normalZ = z * scale;
    }
}
