package afterglow.project;

import afterglow.formats.UpAxis;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a project's model comes from. Paths are absolute here and relative in the project's file.
 *
 * @param texture the base colour of every mesh that has no texture of its own
 * @param meshes by mesh name
 * @param clips the names of the animations to bake. With none, the rest pose is baked
 * @param unitScale what coordinates are multiplied by; absent until the artist has said
 */
public record ModelSource(
        Path file,
        UpAxis up,
        @Nullable Path texture,
        Map<String, MeshEdit> meshes,
        List<String> clips,
        @Nullable Double unitScale) {
    public static final double MIN_UNIT_SCALE = 1e-6;
    public static final double MAX_UNIT_SCALE = 1e6;

    public ModelSource {
        file = file.toAbsolutePath().normalize();
        texture = texture == null ? null : texture.toAbsolutePath().normalize();
        meshes = Collections.unmodifiableMap(new TreeMap<>(meshes));
        clips = clips.stream().filter(clip -> !clip.isEmpty()).distinct().toList();
    }

    public ModelSource(Path file, UpAxis up, @Nullable Path texture, Map<String, MeshEdit> meshes, String clip) {
        this(file, up, texture, meshes, List.of(clip), null);
    }

    public static ModelSource of(Path file) {
        return new ModelSource(file, UpAxis.Y, null, Map.of(), "");
    }

    public MeshEdit edit(String mesh) {
        return meshes.getOrDefault(mesh, MeshEdit.NONE);
    }

    public ModelSource withEdit(String mesh, MeshEdit edit) {
        return withEdits(List.of(mesh), _ -> edit);
    }

    public ModelSource withEdits(Collection<String> names, UnaryOperator<MeshEdit> change) {
        var changed = new TreeMap<>(meshes);
        for (String mesh : names) {
            changed.put(mesh, change.apply(edit(mesh)));
            changed.remove(mesh, MeshEdit.NONE);
        }
        return new ModelSource(file, up, texture, changed, clips, unitScale);
    }

    public ModelSource withUp(UpAxis other) {
        return new ModelSource(file, other, texture, meshes, clips, unitScale);
    }

    public ModelSource withTexture(@Nullable Path other) {
        return new ModelSource(file, up, other, meshes, clips, unitScale);
    }

    public ModelSource withClip(String other) {
        return withClips(List.of(other));
    }

    public ModelSource withClips(List<String> other) {
        return new ModelSource(file, up, texture, meshes, other, unitScale);
    }

    public ModelSource withUnitScale(@Nullable Double other) {
        return new ModelSource(file, up, texture, meshes, clips, other);
    }

    public double scale() {
        return Objects.requireNonNullElse(unitScale, 1.0);
    }
}
