package afterglow.scene;

import java.io.Serializable;
import java.util.List;

/**
 * How a mesh follows a {@link Clip}: morph targets are added first, then joints move the result. A rigid mesh has one joint.
 *
 * @param joints {@code influences} of the clip's joints for each vertex, as floats, with as many {@code weights}
 * @param morphs for each target the offsets of the positions, then those of the normals
 * @param firstMorph the clip's number for the first target
 */
public record Skin(int influences, float[] joints, float[] weights, List<float[]> morphs, int firstMorph)
        implements Serializable {
    /** Influences come in sets of this many, as in glTF. */
    public static final int SET = 4;

    Skin reindexed(int[] sources) {
        return new Skin(
                influences,
                Mesh.gather(joints, influences, sources),
                Mesh.gather(weights, influences, sources),
                morphs.stream().map(offsets -> Mesh.gather(offsets, 3, sources)).toList(),
                firstMorph);
    }

    /** Moves positions, or with {@code normals} turns normals. */
    float[] deform(float[] rest, float[] pose, int firstWeight, boolean normals) {
        float[] morphed = rest.clone();
        for (int target = 0; target < morphs.size() / 2; target++) {
            float[] offsets = morphs.get(2 * target + (normals ? 1 : 0));
            for (int i = 0; i < morphed.length; i++) {
                morphed[i] += pose[firstWeight + firstMorph + target] * offsets[i];
            }
        }
        float[] moved = new float[rest.length];
        for (int i = 0; i < joints.length; i++) {
            int at = 3 * (i / influences);
            for (int axis = 0; axis < 3 && weights[i] > 0; axis++) {
                int m = Clip.MATRIX_SIZE * (int) joints[i] + axis;
                moved[at + axis] += weights[i]
                        * (pose[m] * morphed[at]
                                + pose[m + 3] * morphed[at + 1]
                                + pose[m + 6] * morphed[at + 2]
                                + (normals ? 0 : pose[m + 9]));
            }
        }
        for (int vertex = 0; normals && vertex < moved.length / 3; vertex++) {
            Vec3.at(moved, vertex).normalized().store(moved, vertex);
        }
        return moved;
    }
}
