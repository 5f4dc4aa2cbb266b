package afterglow.bake;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.fit.LocalBasis;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.trace.ManyLightTracer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a bake will take, estimated before anything is allocated.
 *
 * @param memory in bytes, by the setting that lowers that share most
 */
record Needs(Map<Setting, Long> memory, long disk) {
    private static final double ATLAS_FILL = 0.8;

    /** Sites, frames, lifts and the gutters' index. */
    private static final long BYTES_PER_TEXEL = 64;

    private static final long BYTES_PER_REPAIRED_TEXEL = 140;

    /** Also refuses settings that do not go together. */
    static Needs of(Plan plan, Consumer<String> warnings) {
        Settings settings = plan.settings();
        checkCombination(plan, warnings);
        long texels = (long) (ATLAS_FILL * Math.pow(settings.get(Setting.RESOLUTION), 2));
        long columns = 3L * plan.lightings().size();
        long planes =
                Math.min(columns, settings.whole(Setting.BASIS) * (settings.isOn(Setting.MULTI_CHANNEL) ? 3L : 1));
        // The planes, and for a local basis each texel's dot products with its three regions.
        long copies = 1L
                + (settings.isLocal() ? 3 : settings.isOn(Setting.DENOISE) ? 2 : 0)
                + (settings.isOn(Setting.DIRECTIONAL) ? 3 : 0);
        long rows = settings.isLocal() ? planes * settings.whole(Setting.REGIONS) : planes;
        int lights = plan.lightings().size() / plan.poses();
        long cells = (long) Short.BYTES
                * lights
                * ManyLightTracer.cellBudget(texels, settings.whole(Setting.SAMPLES), lights);
        long keyframes = plan.asset().model().clip() == null ? 1 : settings.whole(Setting.KEYFRAMES);
        long points = settings.whole(Setting.POINTS);
        Map<Setting, Long> memory = new EnumMap<>(Setting.class);
        memory.put(
                Setting.RESOLUTION,
                texels
                        * (BYTES_PER_TEXEL
                                + (settings.isOn(Setting.REPAIR_TEXELS) ? BYTES_PER_REPAIRED_TEXEL : 0)
                                + Float.BYTES * planes * copies));
        memory.put(
                Setting.LIGHTS,
                Math.max(
                        cells,
                        settings.isLocal()
                                ? Float.BYTES * columns * (Math.min(texels, LocalBasis.MAX_PATCHES) + 2 * rows)
                                : 4 * Double.BYTES * columns * columns));
        memory.put(
                Setting.POINTS,
                points * (3 * Float.BYTES * rows * keyframes + 3 * Double.BYTES * (points + columns + rows)));
        return new Needs(memory, Short.BYTES * texels * columns + cells * plan.poses() + Float.BYTES * texels * planes);
    }

    private static void checkCombination(Plan plan, Consumer<String> warnings) {
        Settings settings = plan.settings();
        if (settings.isOn(Setting.REGIONS) && !settings.isLocal()) {
            warnings.accept(
                    "A multi-channel basis has no regions, so it is fitted as in the paper. Turn multi-channel off for less error.");
        }
        if (settings.isOn(Setting.DIRECTIONAL)
                && (!settings.isLocal()
                        || settings.get(Setting.GAMMA) != 1
                        || plan.asset().model().clip() != null)) {
            throw new InputException(
                    "A directional bake needs a still model, regions above 0, gamma 1 and no multi-channel basis. Change those, or turn directional off.");
        }
    }

    void requireMemory(long available) {
        long total = memory.values().stream().mapToLong(bytes -> bytes).sum();
        if (total > available) {
            Setting worst = Collections.max(memory.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            throw new InputException("This bake needs about " + Words.bytes(total)
                    + " of memory, and Afterglow may use " + Words.bytes(available) + ". Lower "
                    + (worst == Setting.RESOLUTION ? "resolution or basis" : worst.key())
                    + ", or allow more with AFTERGLOW_JAVA_OPTIONS=-Xmx" + Math.ceilDiv(total * 5 / 4, 1 << 30) + "g.");
        }
    }

    void requireDisk(Path folder, long available) {
        if (disk > available) {
            throw new InputException(
                    "This bake needs about " + Words.bytes(disk) + " in " + folder + ", and its disk has "
                            + Words.bytes(available) + " free. Make room, or lower resolution or lights.");
        }
    }
}
