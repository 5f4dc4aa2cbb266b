package afterglow.scene;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How much light passes through a face, in glTF's terms. With c the base colour, a the coverage and t the transmission, a ray
 * that crosses the face is multiplied by {@code (1 - a) * (1 - a + a * c) + a * t * c}, and {@code a * (1 - t) * c} bounces.
 * glTF would not tint the first term, but artists make stained glass by blending too.
 *
 * @param blended whether the coverage is {@code alpha} times that of the base colour's texture; else it is 1
 * @param transmissionMap its red multiplies {@code transmission}
 */
public record Clarity(
        boolean blended,
        double alpha,
        double transmission,
        @Nullable Texture transmissionMap) implements Serializable {
    public static final Clarity OPAQUE = new Clarity(false, 1, 0, null);

    public boolean letsLightThrough() {
        return blended || transmission > 0;
    }

    /** One channel of what crosses a face. */
    public static float passed(float coverage, float transmission, float color) {
        return (1 - coverage) * (1 - coverage + coverage * color) + coverage * transmission * color;
    }
}
