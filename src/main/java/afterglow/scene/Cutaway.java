package afterglow.scene;

import java.util.Set;

/**
 * What is left out of a picture so that the rest can be seen. It still casts shadows and bounces light.
 *
 * @param height above which nothing is drawn; infinite if all is
 * @param hidden the names of meshes and sets of strands
 */
public record Cutaway(double height, Set<String> hidden) {
    public static final Cutaway NONE = new Cutaway(Double.POSITIVE_INFINITY, Set.of());

    public Cutaway {
        hidden = Set.copyOf(hidden);
    }

    public boolean isCut() {
        return Double.isFinite(height);
    }

    public boolean shows(String mesh, Vec3 position) {
        return position.y() <= height && !hidden.contains(mesh);
    }

    public Cutaway withHeight(double other) {
        return new Cutaway(other, hidden);
    }

    public Cutaway withHidden(Set<String> other) {
        return new Cutaway(height, other);
    }
}
