package afterglow.fit;

import afterglow.atlas.Lightmap;
import afterglow.receiver.Receiver;
import afterglow.transfer.Basis;
import afterglow.transfer.Blend;
import afterglow.transfer.Part;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The nearest that any coefficients could bring a basis to a reference: the dashed curve of the paper's quality figure. */
final class Projection {
    /** An element that the earlier ones explain this well adds no direction. */
    private static final double DEPENDENT = 1e-6;

    private final List<Part> parts;
    /** The elements, made orthonormal in order (Gram-Schmidt). */
    private final Basis directions;

    Projection(Transfer transfer) {
        parts = transfer.parts();
        Basis basis = transfer.basis();
        directions = Basis.global(
                basis.coverage(),
                basis.channels(),
                Arrays.stream(basis.planes()).map(float[]::clone).toArray(float[][]::new));
        for (Part part : parts) {
            for (int element = 0; element < basis.size(); element++) {
                orthonormalise(element, part.receiver());
            }
        }
    }

    private void orthonormalise(int element, Receiver receiver) {
        double before = dot(element, element, receiver);
        for (int earlier = 0; earlier < element; earlier++) {
            add(element, -dot(element, earlier, receiver), earlier, receiver);
        }
        double after = dot(element, element, receiver);
        double scale = after > DEPENDENT * before ? 1 / Math.sqrt(after) : 0;
        for (int channel = 0; channel < directions.channels(); channel++) {
            float[] plane = directions.plane(element, channel);
            for (int texel = receiver.from(); texel < receiver.to(); texel++) {
                plane[texel] *= (float) scale;
            }
        }
    }

    Blend of(Lightmap reference) {
        return new Blend(
                directions,
                parts,
                parts.stream().map(part -> coefficients(reference, part)).toList());
    }

    private float[] coefficients(Lightmap reference, Part part) {
        float[] coefficients = new float[3 * directions.size()];
        float[] values = new float[reference.coverage().texelCount()];
        for (int channel = 0; channel < 3; channel++) {
            for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
                float value = reference.rgb()[3 * texel + channel];
                values[texel] = part.gamma() == 1 ? value : (float) Math.pow(value, 1 / part.gamma());
            }
            for (int element = 0; element < directions.size(); element++) {
                float amount = (float) dot(values, directions.plane(element, channel), part.receiver());
                for (int target = 0; target < 3; target++) {
                    coefficients[3 * element + target] += target == channel || directions.channels() == 3 ? amount : 0;
                }
            }
        }
        return coefficients;
    }

    private double dot(int a, int b, Receiver receiver) {
        return IntStream.range(0, directions.channels())
                .mapToDouble(channel -> dot(directions.plane(a, channel), directions.plane(b, channel), receiver))
                .sum();
    }

    private void add(int target, double weight, int source, Receiver receiver) {
        for (int channel = 0; channel < directions.channels(); channel++) {
            Blend.add(directions.plane(target, channel), (float) weight, directions.plane(source, channel), receiver);
        }
    }

    private static double dot(float[] a, float[] b, Receiver receiver) {
        double sum = 0;
        for (int texel = receiver.from(); texel < receiver.to(); texel++) {
            sum += a[texel] * b[texel];
        }
        return sum;
    }
}
