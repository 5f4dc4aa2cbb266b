package afterglow.cli;

import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.project.ModelSize;
import afterglow.project.Setting;
import afterglow.project.Settings;

/** {@code --texels-per-metre}: another way to give the resolution. */
record DensityOption(double texelsPerMetre) {
    static final String NAME = "--texels-per-metre";
    static final String HELP =
            "Choose the resolution that gives meshes at least this many texels per metre, times their texel scale.";

    DensityOption {
        if (!(texelsPerMetre > 0 && Double.isFinite(texelsPerMetre))) {
            throw new InputException(NAME + " must be a number above 0.");
        }
    }

    Settings applyTo(Settings settings, ModelSize size, Terminal terminal) {
        int resolution = size.resolutionFor(texelsPerMetre, Progress.NONE);
        terminal.say("The lightmap is " + resolution + " texels wide, which gives "
                + Words.number(size.texelsPerMetre(resolution, Progress.NONE), 3) + " texels per metre.");
        return settings.with(Setting.RESOLUTION, resolution);
    }
}
