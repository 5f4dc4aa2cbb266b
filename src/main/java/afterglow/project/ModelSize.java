package afterglow.project;

import afterglow.atlas.AtlasSizer;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.scenario.Interior;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a model asks of a lightmap. It takes a moment to find, since the model is cut into charts.
 *
 * @param metre its length in the model's unit
 * @param interior whether it is a room or a level. A prop is looked at as a whole, so its area says nothing
 */
public record ModelSize(Model model, AtlasSizer atlas, double metre, boolean interior) {
    /** A scenario with lights inside has the last word on the metre, since the artist can correct it there. */
    public static ModelSize of(TraceScene scene, Scenario scenario, Progress progress) {
        Optional<Region.Inside> inside = scenario.inside()
                .or(() -> Optional.of(Interior.of(scene))
                        .filter(Interior::isRoomOrLevel)
                        .map(Interior::region));
        return new ModelSize(
                scene.model(),
                new AtlasSizer(scene.model(), progress),
                inside.map(Region.Inside::metre).orElse(1.0),
                inside.isPresent());
    }

    /** A model whose size does not matter. */
    public static ModelSize ofProp(Model model) {
        return new ModelSize(model, new AtlasSizer(model, Progress.NONE), 1, false);
    }

    public double squareMetres() {
        return atlas.area() / (metre * metre);
    }

    /** On a mesh whose texel scale is 1. */
    public double texelsPerMetre(int resolution, Progress progress) {
        return atlas.density(resolution, progress) * metre;
    }

    /** About the smallest resolution that gives at least so many. */
    public int resolutionFor(double texelsPerMetre, Progress progress) {
        if (atlas.area() == 0) {
            throw new InputException(
                    "Texels per metre mean nothing here, since no mesh receives a lightmap. Set the resolution instead.");
        }
        int largest = Setting.RESOLUTION.max();
        return atlas.resolutionFor(texelsPerMetre / metre, largest, progress)
                .orElseThrow(() -> new InputException("The model's " + Words.number(squareMetres(), 3)
                        + " square metres do not fit the largest lightmap, of " + largest + " texels, at "
                        + Words.number(texelsPerMetre)
                        + " texels per metre. Ask for fewer, or lower the texel scale of large meshes."));
    }

    /** What the artist should know when a preset's settings are fitted to this model: that its lightmap has grown. */
    public Optional<String> growthOf(Settings preset) {
        int usual = preset.whole(Setting.RESOLUTION);
        int fitted = preset.fittedTo(this).whole(Setting.RESOLUTION);
        if (fitted == usual) {
            return Optional.empty();
        }
        String needs = Stream.of(
                        interior ? Words.count(Math.round(squareMetres()), "square metre") : "",
                        atlas.chartCount() > 0 ? Words.count(atlas.chartCount(), "chart") : "",
                        model.strandCount() > 0 ? Words.count(model.strandCount(), "strand") : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" and "));
        return Optional.of("The lightmap is " + fitted + " texels wide, not the preset's " + usual
                + ", to hold the model's " + needs + ".");
    }
}
