package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.bake.file.Provenance;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Bakes from another renderer's lightmaps instead of tracing. */
public final class ImportedLight {
    private static final int MAX_PROBLEMS_NAMED = 8;

    /** Each holds a whole image. */
    private static final int MAX_READERS = 4;

    private ImportedLight() {}

    /** Whether lightmaps that were rendered under one value of a setting are of no use under another. */
    public static boolean dependsOn(Setting setting) {
        return Provenance.TRACED_SETTINGS.contains(setting)
                && setting != Setting.SAMPLES
                && setting != Setting.REPAIR_TEXELS;
    }

    /** Refuses settings that no lightmaps can be fitted with. */
    public static void requireImportable(Settings settings) {
        if (settings.isOn(Setting.DIRECTIONAL)) {
            throw new InputException(
                    "Lightmaps do not say where their light comes from, so an imported bake cannot be directional. Turn directional off.");
        }
    }

    /**
     * The cache is not touched until every lightmap has been read. The bake is not saved.
     *
     * @param lightmaps gives that of a training lighting on the atlas's texels, or says what is wrong with it by an {@link
     *     InputException}
     */
    public static Bake bake(
            Baker baker,
            Asset asset,
            Recipe recipe,
            BakeFolder folder,
            IntFunction<Lightmap> lightmaps,
            BakeListener listener) {
        requireImportable(recipe.settings());
        Plan plan = Plan.of(asset, recipe);
        Needs.of(plan.importing("unread")).requireMemory(Runtime.getRuntime().maxMemory());
        Coverage coverage = baker.unwrap(asset, recipe.settings().whole(Setting.RESOLUTION), Progress.NONE)
                .texels()
                .coverage();
        int count = plan.lightings().size();
        try (var stack = new LightmapStack(folder.path(), count, coverage.texelCount())) {
            var readers = new Workers(Math.min(MAX_READERS, baker.workers().threads()));
            readAll(lightmaps, count, stack, readers, listener.of(Stage.MODEL));
            return baker.bake(plan.importing(stack.key()), folder, true, listener, store -> {
                StoredDataset dataset = StoredDataset.of(plan, store);
                // Storing is part of the fit: nothing is traced.
                Progress storing = listener.of(Stage.FIT).still();
                for (int pose = 0; pose < plan.poses(); pose++) {
                    stack.store(dataset, pose, plan.firsts()[pose], baker.workers(), storing);
                }
            });
        }
    }

    private static void readAll(
            IntFunction<Lightmap> lightmaps, int count, LightmapStack stack, Workers workers, Progress progress) {
        Map<Integer, String> problems = new ConcurrentSkipListMap<>();
        workers.forEach(count, progress, lighting -> {
            try {
                stack.put(lighting, lightmaps.apply(lighting));
            } catch (InputException e) {
                problems.put(lighting, String.valueOf(e.getMessage()));
            }
        });
        if (!problems.isEmpty()) {
            int unnamed = problems.size() - MAX_PROBLEMS_NAMED;
            throw new InputException(problems.size() + " of " + count + " lightmaps cannot be used. "
                    + problems.values().stream().limit(MAX_PROBLEMS_NAMED).collect(Collectors.joining(" "))
                    + (unnamed > 0 ? " And " + unnamed + " more." : "")
                    + " Delete the faulty ones, render again and then import.");
        }
    }

    /** From what an import left in the cache. */
    static Bake refit(Baker baker, Plan plan, BakeFolder folder, BakeListener listener) {
        requireImportable(plan.settings());
        return baker.bake(plan, folder, true, listener, store -> {
            StoredDataset dataset = StoredDataset.of(plan, store);
            if (!dataset.isWhole(baker.workers(), listener.of(Stage.FIT).still())) {
                throw new InputException(
                        "The imported light in " + folder.cache().path() + " is damaged. Import the dataset again.");
            }
        });
    }
}
