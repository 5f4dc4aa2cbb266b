package afterglow.studio.model;

import afterglow.atlas.AtlasUse;
import afterglow.base.Words;
import afterglow.scene.Vec3;
import afterglow.viewport.Ramp;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The atlas as a picture with a colour for each mesh. Its selection is the viewport's. */
public final class UvView {
    private static final int MAX_SIZE = 2048;
    private static final Vec3 SELECTED = new Vec3(1, 0.62, 0.22);

    private final Hub hub;
    private final Selection selection;
    private final Derived<Drawn> drawn;
    private boolean open;

    /** {@code owners} has an index into {@link AtlasUse#names} for each pixel of the picture, or -1. */
    private record Drawn(AtlasUse use, Thumbnail picture, int[] owners) {}

    UvView(Hub hub, Selection selection) {
        this.hub = hub;
        this.selection = selection;
        drawn = new Derived<>(hub, "atlas's picture");
    }

    void update(Optional<AtlasUse> atlas) {
        Set<String> selected = selection.names();
        atlas.filter(_ -> open)
                .ifPresentOrElse(use -> drawn.follow(List.of(use, selected), _ -> draw(use, selected)), drawn::clear);
    }

    private static Drawn draw(AtlasUse use, Set<String> selected) {
        int resolution = use.coverage().resolution();
        int size = Math.min(MAX_SIZE, resolution);
        int[] colors = IntStream.range(0, use.names().size())
                .map(owner -> Thumbnail.pack(
                        selected.contains(use.names().get(owner))
                                ? SELECTED
                                : Ramp.distinct(owner)
                                        .plus(Vec3.ONE.times(0.6))
                                        .times(selected.isEmpty() ? 0.45 : 0.22)))
                .toArray();
        Thumbnail picture = Thumbnail.empty(size);
        int[] owners = new int[size * size];
        Arrays.fill(owners, -1);
        for (int texel = 0; texel < use.coverage().texelCount(); texel++) {
            int pixel = use.coverage().pixels()[texel];
            int at = pixel / resolution * size / resolution * size + pixel % resolution * size / resolution;
            owners[at] = use.ownerOf(texel);
            picture.argb()[at] = colors[owners[at]];
        }
        return new Drawn(use, picture, owners);
    }

    public boolean isOpen() {
        return open;
    }

    public void setOpen(boolean other) {
        open = other;
        hub.changed();
    }

    public Optional<Thumbnail> picture() {
        return drawn.latest().map(Drawn::picture);
    }

    public String summary() {
        return drawn.latest()
                .map(shown -> shown.use.coverage())
                .map(coverage -> Words.format(
                        "%1$d × %1$d  ·  %2$.0f %% used", coverage.resolution(), 100 * coverage.usedFraction()))
                .orElse("Unwrapping…");
    }

    /** The mesh at a place of the atlas, with v = 0 at the top. */
    public Optional<String> meshAt(double u, double v) {
        return drawn.latest().filter(_ -> u >= 0 && u < 1 && v >= 0 && v < 1).flatMap(shown -> {
            int size = shown.picture.size();
            int owner = shown.owners[size * (int) (v * size) + (int) (u * size)];
            return owner < 0 ? Optional.empty() : Optional.of(shown.use.names().get(owner));
        });
    }

    public void click(double u, double v, boolean extending) {
        selection.click(meshAt(u, v), extending);
    }
}
