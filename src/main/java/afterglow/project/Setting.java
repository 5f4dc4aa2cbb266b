package afterglow.project;

import afterglow.base.InputException;
import afterglow.base.Words;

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
            4096,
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
            "Damping. Raise it if the bounce light is blotchy or jumps about; lower it if it looks flat."),
    POSES(
            "Poses",
            "",
            1,
            256,
            "How many moments of an animation the bake learns from. Each takes about as long as a still bake."),
    KEYFRAMES(
            "Keyframes",
            "",
            1,
            64,
            "1 uses one matrix for the whole animation. More follow it better, and need more lightings and memory."),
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
            "Chooses the random lights, points and paths. The same seed gives the same bake.");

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
        return this != LAMBDA && this != GAMMA && this != SUBSURFACE_GAMMA;
    }

    /** Off at 0 and on at 1. */
    public boolean isSwitch() {
        return max == 1;
    }

    /** The value, if this setting can have it. */
    public double check(double value) {
        if (!(value >= min && value <= max) || (isWhole() && value != Math.rint(value))) {
            throw new InputException(
                    key() + " must be a " + (isWhole() ? "whole " : "") + "number from " + min + " to " + max + ".");
        }
        return value;
    }
}
