package afterglow.trace;

import afterglow.algebra.Cholesky;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a groom's bounced light changes with the view. A texel holds the mean over all views, and a viewer gets that times
 *
 * <pre>gain = sum over k: weight[k] * term[k](towards the viewer, towards the light, the tangent)</pre>
 *
 * The weights are measured on the groom itself, under suns from all sides. Each line of sight that meets a strand gives the
 * light that is {@code seen} there and that strand's {@code mean}. The weights minimise the sum of {@code (seen - gain * mean)^2 /
 * mean}. Their normal equations are linear in both, so the noise of the paths does not bias them.
 *
 * @param weights RGB for each term. shaders/hair.glsl has the same terms
 */
public record BounceLobe(List<Vec3> weights) {
    /** A term peaks at each of so many even angles between the viewer and the light, and is zero at the others. */
    private static final int ANGLES = 5;

    /** Those terms, and the same on the cone alone. */
    public static final int TERMS = 2 * ANGLES;

    /** The same light towards all sides. */
    public static final BounceLobe EVEN = new BounceLobe(IntStream.range(0, TERMS)
            .mapToObj(k -> k < ANGLES ? Vec3.ONE : Vec3.ZERO)
            .toList());

    /** The cone that parallel fibres keep light on fades to 1 / e in 30 degrees, as after a few fibres of a usual roughness. */
    private static final double CONE_SHARPNESS = 4;

    /** The light of about one lucky path. A groom that bounces hardly any stays even, and is not at the mercy of that path. */
    private static final double DAMPING = 1;

    /** Of a larger groom, an even selection is traced, thickened so that it stops as much light. */
    private static final int MAX_STRANDS = 6000;

    private static final int SUNS = 24;
    private static final int SIGHTS_PER_TASK = 256;
    private static final int TASKS = 48;

    /** A sparse groom is missed by most lines of sight, and may be by all. */
    private static final int MAX_TRIES_PER_SIGHT = 64;

    public static BounceLobe of(Strands strands, Workers workers) {
        var scene = new TraceScene(Model.of(List.of(), List.of(strands.thinnedTo(MAX_STRANDS))), Progress.NONE);
        var tasks = new Equations[TASKS];
        workers.forEach(TASKS, Progress.NONE, task -> tasks[task] = trace(scene, task));
        var all = new Equations();
        Arrays.stream(tasks).forEach(all::add);
        double[][] solved = IntStream.range(0, 3).mapToObj(all::solve).toArray(double[][]::new);
        return new BounceLobe(IntStream.range(0, TERMS)
                .mapToObj(k -> Vec3.of(channel -> solved[channel][k]))
                .toList());
    }

    /** All three are unit vectors. */
    public Vec3 gain(Vec3 toViewer, Vec3 toLight, Vec3 tangent) {
        double[] terms = terms(toViewer, toLight, tangent);
        return Vec3.of(channel -> Math.max(
                0,
                IntStream.range(0, TERMS)
                        .mapToDouble(k -> terms[k] * weights.get(k).get(channel))
                        .sum()));
    }

    private static double[] terms(Vec3 toViewer, Vec3 toLight, Vec3 tangent) {
        double place = (ANGLES - 1) * Math.acos(Math.clamp(toViewer.dot(toLight), -1, 1)) / Math.PI;
        double offCone = tangent.dot(toViewer) + tangent.dot(toLight);
        double cone = Math.exp(-CONE_SHARPNESS * offCone * offCone);
        double[] terms = new double[TERMS];
        for (int k = 0; k < ANGLES; k++) {
            terms[k] = Math.max(0, 1 - Math.abs(place - k));
            terms[ANGLES + k] = cone * terms[k];
        }
        return terms;
    }

    private static Equations trace(TraceScene scene, int task) {
        var towards = new Direction();
        List<Vec3> toSuns = IntStream.range(SUNS * task, SUNS * (task + 1))
                .mapToObj(sun -> {
                    towards.setAround(0, 1, 0, 1 - 2 * Lattice.first(0, sun), Lattice.second(0, sun));
                    return new Vec3(towards.x, towards.y, towards.z);
                })
                .toList();
        ReferenceTracer.Source[] suns = ReferenceTracer.Source.of(
                toSuns.stream()
                        .map(toSun -> Lighting.of(Light.directional(toSun.times(-1), 1)))
                        .toList(),
                scene);
        var path = new SightPath(scene, Rng.derive(0, task));
        var equations = new Equations();
        for (int row = 0, sights = 0; sights < SIGHTS_PER_TASK && row < MAX_TRIES_PER_SIGHT * SIGHTS_PER_TASK; row++) {
            path.moveTo(row);
            if (path.look()) {
                sights++;
                var tangent = new Vec3(path.hit.normalX, path.hit.normalY, path.hit.normalZ);
                double[] seen = bouncedLight(path, true, suns);
                double[] mean = bouncedLight(path, false, suns);
                for (int sun = 0; sun < SUNS; sun++) {
                    equations.add(terms(path.toViewer(), toSuns.get(sun), tangent), seen, mean, 3 * sun);
                }
            }
        }
        return equations;
    }

    /** RGB for each sun, from one path. */
    static double[] bouncedLight(SightPath path, boolean towardsViewer, ReferenceTracer.Source[] suns) {
        double[] sums = new double[3 * suns.length];
        var light = new LightSample();
        path.towardsViewer = towardsViewer;
        path.start();
        while (path.advance()) {
            ReferenceTracer.gather(path, suns, light, sums);
        }
        return sums;
    }

    /** For each channel: {@code (sum of mean * terms * terms') * weights = sum of seen * terms}. */
    private static final class Equations {
        private final double[][] left = new double[3][TERMS * TERMS];
        private final double[][] right = new double[3][TERMS];

        void add(double[] terms, double[] seen, double[] mean, int at) {
            for (int channel = 0; channel < 3; channel++) {
                for (int row = 0; row < TERMS; row++) {
                    right[channel][row] += seen[at + channel] * terms[row];
                    for (int column = 0; column < TERMS; column++) {
                        left[channel][TERMS * row + column] += mean[at + channel] * terms[row] * terms[column];
                    }
                }
            }
        }

        void add(Equations other) {
            for (int channel = 0; channel < 3; channel++) {
                for (int i = 0; i < TERMS * TERMS; i++) {
                    left[channel][i] += other.left[channel][i];
                }
                for (int i = 0; i < TERMS; i++) {
                    right[channel][i] += other.right[channel][i];
                }
            }
        }

        /** Damped towards {@link #EVEN}. */
        double[] solve(int channel) {
            double[] matrix = left[channel].clone();
            double[] weights = right[channel].clone();
            for (int k = 0; k < TERMS; k++) {
                matrix[(TERMS + 1) * k] += DAMPING;
                weights[k] += DAMPING * EVEN.weights.get(k).get(channel);
            }
            new Cholesky(matrix, TERMS).solve(weights);
            return weights;
        }
    }
}
