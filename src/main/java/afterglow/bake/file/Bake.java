package afterglow.bake.file;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.fit.Fitted;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Blueprint;
import afterglow.scene.Model;
import afterglow.transfer.Basis;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A finished bake. It holds its own copy of the model, so it outlives any change to the model's file.
 *
 * @param model with the atlas as its lightmap UVs
 * @param modelKey the {@link Asset#key} that it was made from
 * @param emission the light of the model's own glow, if it has any
 */
public record Bake(
        Model model,
        String modelKey,
        Recipe recipe,
        Fitted fit,
        @Nullable Lightmap emission,
        Provenance provenance) {
    public Bake(Model model, String modelKey, Recipe recipe, Fitted fit, @Nullable Lightmap emission) {
        this(model, modelKey, recipe, fit, emission, Provenance.UNKNOWN);
    }

    public Transfer transfer() {
        return fit.transfer();
    }

    public int basisSize() {
        return transfer().basis().size();
    }

    public Coverage coverage() {
        return transfer().basis().coverage();
    }

    /** Whether its light is that of an asset. */
    public boolean isOf(Asset asset) {
        return modelKey.equals(asset.key()) || (model.blueprint() == null && asset.looksLike(model));
    }

    /** What differs between this bake's inputs and the given ones. Empty if the bake is up to date. Without an asset, the model counts as the same. */
    public List<Change> changes(@Nullable Asset asset, Recipe current) {
        List<Change> changes = new ArrayList<>();
        Blueprint scene = model.blueprint();
        Blueprint now = asset == null ? null : asset.model().blueprint();
        if (asset != null && !isOf(asset)) {
            changes.add(new Change(
                    scene == null && now != null
                            ? "the model, its materials, or how this version reads them"
                            : "the model or its materials",
                    true));
        } else if (scene != null && now != null && !scene.isSameAs(now)) {
            changes.add(new Change("what the model's file holds besides its lit meshes", false));
        }
        if (!unnamed(recipe.scenario()).equals(unnamed(current.scenario()))) {
            changes.add(new Change("the light scenario", true));
        }
        if (!recipe.points().equals(current.points())) {
            changes.add(new Change("the measurement points", false));
        }
        if (!recipe.probes().equals(current.probes())) {
            changes.add(new Change("the probes' volumes", false));
        }
        for (Setting setting : Setting.values()) {
            double before = recipe.settings().get(setting);
            double after = current.settings().get(setting);
            if (before != after) {
                String what = setting.label().toLowerCase(Locale.ROOT)
                        + (setting.isSwitch()
                                ? ""
                                : " (" + setting.format(before) + " to " + setting.format(after) + ")");
                boolean tracedKeyframes = setting == Setting.KEYFRAMES
                        && model.clip() != null
                        && current.settings().isOn(Setting.LINKS);
                changes.add(new Change(what, tracedKeyframes || Provenance.TRACED_SETTINGS.contains(setting)));
            }
        }
        return changes;
    }

    /** An input that has changed, and whether following it takes more than a new fit. */
    public record Change(String what, boolean needsTracing) {}

    private static List<LightGroup> unnamed(Scenario scenario) {
        return scenario.groups().stream().map(group -> group.withName("")).toList();
    }

    /** With its basis as an engine would read it in a format. */
    public Bake storedAs(TexelFormat format) {
        Transfer stored = transfer().withBasis(transfer().basis().storedAs(format));
        return new Bake(
                model,
                modelKey,
                recipe.withSettings(recipe.settings().withStorage(format)),
                fit.with(stored),
                emission,
                provenance);
    }

    /** What the first elements take on the GPU with the matrices, the points and the emission, without mipmaps. */
    public long runtimeBytes(int elements) {
        return runtimeBytes(elements, transfer().basis().format());
    }

    /** The same if the basis were stored in another way. */
    public long runtimeBytes(int elements, TexelFormat storage) {
        long glow = emission == null
                ? 0
                : (long) coverage().resolution() * coverage().resolution() * Basis.PLANES_PER_TEXTURE * Short.BYTES;
        return transfer().textureBytes(elements) / transfer().basis().format().bytes() * storage.bytes()
                + transfer().overheadBytes(elements)
                + glow;
    }
}
