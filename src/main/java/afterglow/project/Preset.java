package afterglow.project;

import java.util.Map;

/** Named sets of settings. */
public enum Preset {
    /** A first look, in seconds. */
    DRAFT(256, 32, 128, 16, 128, 4, 0.05),
    /** The published method. Its lightings, points, supersampling and lambda never change. */
    PAPER(512, 128, 128, 64, 256, 8, 0.01);

    private final int resolution;
    private final int samples;
    private final int lights;
    private final int basis;
    private final int points;
    private final int supersampling;
    private final double lambda;

    Preset(int resolution, int samples, int lights, int basis, int points, int supersampling, double lambda) {
        this.resolution = resolution;
        this.samples = samples;
        this.lights = lights;
        this.basis = basis;
        this.points = points;
        this.supersampling = supersampling;
        this.lambda = lambda;
    }

    public Settings settings() {
        return new Settings(Map.of(
                Setting.RESOLUTION, (double) resolution,
                Setting.SAMPLES, (double) samples,
                Setting.LIGHTS, (double) lights,
                Setting.BASIS, (double) basis,
                Setting.POINTS, (double) points,
                Setting.SUPERSAMPLING, (double) supersampling,
                Setting.LAMBDA, lambda,
                Setting.SEED, 1.0));
    }

    /** This preset's settings with the seed of {@code current}. */
    public Settings applyTo(Settings current) {
        return settings().with(Setting.SEED, current.get(Setting.SEED));
    }
}
