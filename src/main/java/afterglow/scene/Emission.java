package afterglow.scene;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The radiance that a material gives off by itself: colour x texture. */
public record Emission(Vec3 color, @Nullable Texture texture) implements Serializable {
    public static final Emission NONE = new Emission(Vec3.ZERO, null);

    public boolean isLit() {
        return color.max() > 0;
    }
}
