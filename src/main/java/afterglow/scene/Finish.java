package afterglow.scene;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What engines draw of a material and bounced light ignores, with the meaning that glTF gives it. The maps use the mesh's
 * UVs and hold linear values.
 *
 * @param normalMap in tangent space, with green up the image
 * @param metallicRoughnessMap roughness in green, metalness in blue
 */
public record Finish(
        @Nullable Texture normalMap,
        double normalScale,
        double metallic,
        double roughness,
        @Nullable Texture metallicRoughnessMap,
        @Nullable Texture occlusionMap,
        double occlusionStrength)
        implements Serializable {
    public static final Finish MATT = new Finish(null, 1, 0, 1, null, null, 1);

    public Stream<Texture> textures() {
        return Stream.of(normalMap, metallicRoughnessMap, occlusionMap).flatMap(Stream::ofNullable);
    }
}
