package afterglow.project;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.transfer.RegionMix;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The numbers that steer a bake. The project file, the command line and the studio are all built from this list. */
public enum Setting {
    RESOLUTION(
            "Resolution",
            "texels",
            16,
            8192,
            "Width and height of the lightmap. Higher gives crisper contact light; doubling it costs four times the time and memory."),
    SAMPLES("Samples", "paths", 1, 65_536, "Light paths traced from each texel. Raise it if the light looks grainy."),
    LIGHTS(
            "Lightings",
            "",
            1,
            4096,
            "How many random lightings the bake learns from. More of them help it cope with lights that it has not seen."),
    BASIS(
            "Basis",
            "elements",
            1,
            256,
            "The most basis elements kept. Every four take one texture. You can show and export fewer without baking again."),
    POINTS(
            "Points",
            "",
            1,
            1 << 18,
            "How many places the game measures direct light at. More points notice smaller pools of light."),
    SUPERSAMPLING(
            "Supersampling",
            "samples",
            1,
            64,
            "Samples averaged into each point. More of them stop the bounce light from flickering as a light's edge passes."),
    LAMBDA(
            "Lambda",
            "",
            0,
            1000,
            "Damping of learned links; traced ones need none. Raise it if the bounce light is blotchy or jumps about; lower it if it looks flat. With regions, auto finds it by cross-validation."),
    POSES(
            "Poses",
            "",
            1,
            256,
            "How many moments of each clip the lightings are spread over. With learned links each takes about as long as a still bake."),
    KEYFRAMES(
            "Keyframes",
            "",
            1,
            64,
            "The poses of each clip that get links of their own. With auto a clip gets more the more it bends the model. 1 learns one set of links for a whole clip, which is small and far less exact."),
    GAMMA(
            "Gamma",
            "",
            1,
            4,
            "Above 1, surfaces are fitted as the eye sees them: dark areas get more accurate, bright ones less. 1 is linear."),
    SUBSURFACE_GAMMA(
            "Subsurface gamma", "", 1, 4, "The same for translucent meshes, whose faint glow is lost in a linear fit."),
    MULTI_CHANNEL(
            "Multi-channel basis",
            "",
            0,
            1,
            "Gives every element its own colours. It takes three times the memory, and suits only the light colours that the scenario has."),
    SHADOWED_POINTS(
            "Shadowed points",
            "",
            0,
            1,
            "Whether the points see shadows. Turn it off if the engine cannot look up shadows there; the bake and the game must agree."),
    SEED(
            "Seed",
            "",
            0,
            Integer.MAX_VALUE,
            "Chooses the random lights, points and paths. The same seed gives the same bake."),
    REGIONS(
            "Regions",
            "",
            0,
            RegionMix.MAX_REGIONS,
            "Overlapping parts of the model, each with its own coefficients. More follow the light better and take more memory. 0 is the paper's single basis with a mean."),
    LINKS(
            "Links",
            "a region",
            0,
            4096,
            "How many groups of points each region reads, chosen from the traced paths. 0 learns the links from the lightings instead, which suits one prop or room but no level."),
    GUIDED_POINTS(
            "Guided points",
            "",
            0,
            1,
            "Puts points on both sides of faces, and more of them where light matters most. Off, they are spread evenly over the fronts."),
    DENOISE("Denoise", "", 0, 1, "Smooths grain along surfaces, but not across corners, walls or contact shadows."),
    STITCH_SEAMS("Stitch seams", "", 0, 1, "Makes the light agree on both sides of the lightmap's seams."),
    REPAIR_TEXELS(
            "Repair texels",
            "",
            0,
            1,
            "Takes dark halos away where things stand on or in each other, and facets from coarse smooth shapes."),
    DIRECTIONAL(
            "Directional",
            "",
            0,
            1,
            "Also bakes where the light comes from, so that normal maps show in it. It takes four times the texture memory."),
    STORAGE(
            "Storage",
            "",
            0,
            2,
            "How the basis textures are stored. 8-bit takes half the memory of half floats and costs almost nothing."),
    PACKAGE_VERSION(
            "Package version",
            "",
            2,
            3,
            "The newest package that the game's runtime reads. Version 2 holds at most 128 regions and 4,096 points, and presets keep to that."),
    PROBES(
            "Probes",
            "",
            0,
            1,
            "Also bakes the light in the air, for characters and other things that move. It needs traced links, so a still model without strands."),
    PROBE_SPACING(
            "Probe spacing",
            "",
            0,
            1_000_000_000,
            "The usual distance between probes, in the model's unit. They stand closer near surfaces. With auto they take about a fifth of the package; half the spacing gives up to eight times as many.");

    /** The value of {@link #LAMBDA}, {@link #KEYFRAMES} or {@link #PROBE_SPACING} that leaves it to the bake. */
    public static final double AUTO = -1;

    private final String label;
    private final String unit;
    private final int min;
    private final int max;
    private final String help;

    Setting(String label, String unit, int min, int max, String help) {
        this.label = label;
        this.unit = unit;
        this.min = min;
        this.max = max;
        this.help = help;
    }

    /** Its name in the project file and on the command line. */
    public String key() {
        return Words.key(this);
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }

    public int min() {
        return min;
    }

    public int max() {
        return max;
    }

    public String help() {
        return help;
    }

    public boolean isWhole() {
        return this != LAMBDA && this != PROBE_SPACING && this != GAMMA && this != SUBSURFACE_GAMMA;
    }

    /** Off at 0 and on at 1. */
    public boolean isSwitch() {
        return max == 1;
    }

    /** The values that go by a word in files and on the command line. */
    public Map<String, Double> words() {
        return switch (this) {
            case LAMBDA, KEYFRAMES, PROBE_SPACING -> Map.of("auto", AUTO);
            case STORAGE ->
                new TreeMap<>(IntStream.range(0, Settings.FORMATS.size())
                        .boxed()
                        .collect(Collectors.toMap(i -> Settings.FORMATS.get(i).key(), i -> (double) i)));
            default -> Map.of();
        };
    }

    public Optional<String> wordFor(double value) {
        return words().entrySet().stream()
                .filter(word -> word.getValue() == value)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public String format(double value) {
        return wordFor(value).orElseGet(() -> Words.number(value));
    }

    /** From a word or a number. */
    public double parse(String text) {
        Double named = words().get(text.toLowerCase(Locale.ROOT));
        if (named != null) {
            return named;
        }
        if (this == STORAGE) {
            throw new InputException(
                    key() + " cannot be " + text + ". Did you mean " + Words.nearest(text, words().keySet()) + "?");
        }
        try {
            double number = Double.parseDouble(text);
            return check(wordFor(number).isPresent() ? Double.NaN : number);
        } catch (NumberFormatException e) {
            return check(Double.NaN);
        }
    }

    /** The value, if this setting can have it. */
    public double check(double value) {
        if (wordFor(value).isPresent()) {
            return value;
        }
        if (!(value >= min && value <= max) || (isWhole() && value != Math.rint(value))) {
            throw new InputException(
                    key() + " must be a " + (isWhole() ? "whole " : "") + "number from " + min + " to " + max + ".");
        }
        return value;
    }
}
