package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_DYNAMIC_COPY;
import static org.lwjgl.opengl.GL43C.GL_RED;
import static org.lwjgl.opengl.GL43C.GL_RGB;
import static org.lwjgl.opengl.GL43C.GL_UNIFORM_BUFFER;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBufferData;
import static org.lwjgl.opengl.GL43C.glDeleteBuffers;
import static org.lwjgl.opengl.GL43C.glGenBuffers;
import static org.lwjgl.opengl.GL43C.glGetBufferSubData;

import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import java.util.List;

/** One part's matrix, and the coefficients that it gives, which never leave the GPU. */
final class GpuPart implements GlResource {
    /** The size of the block in shaders/blend.glsl. */
    static final int COEFFICIENT_FLOATS = 4 * Basis.MAX_PLANES;

    private final Part part;
    private final int channels;
    private final GlTexture matrix;
    private final GlTexture normWeights;
    private final GlTexture row;
    private final int coefficients = glGenBuffers();

    GpuPart(Part part, int channels) {
        this.part = part;
        this.channels = channels;
        int elements = part.normWeights().length;
        matrix = GlTexture.data(part.matrices().getFirst().length / 3 / elements, elements, GL_RGB, part.matrix(0));
        normWeights = GlTexture.data(elements, 1, GL_RED, part.normWeights());
        row = GlTexture.data(elements * channels, 1, GL_RGB, null);
        glBindBuffer(GL_UNIFORM_BUFFER, coefficients);
        glBufferData(GL_UNIFORM_BUFFER, new float[COEFFICIENT_FLOATS], GL_DYNAMIC_COPY);
    }

    Scattering.Kind kind() {
        return part.span().kind();
    }

    /** From the direct vector that is bound. */
    void update(DataPasses passes, double clipShare) {
        if (part.matrices().size() > 1) {
            matrix.setRgb(part.matrix(clipShare));
        }
        matrix.bind(Sampler.MATRIX);
        normWeights.bind(Sampler.NORM_WEIGHTS);
        passes.intoBuffer(
                "coefficients",
                program -> program.set("gamma", part.gamma()).set("channels", channels),
                row,
                coefficients);
    }

    void bind(Program surface) {
        Block.COEFFICIENTS.bind(coefficients);
        surface.set("gamma", part.gamma());
    }

    /** RGB for each plane, to check against the CPU. */
    float[] readCoefficients() {
        float[] padded = new float[4 * row.width()];
        glBindBuffer(GL_UNIFORM_BUFFER, coefficients);
        glGetBufferSubData(GL_UNIFORM_BUFFER, 0, padded);
        float[] values = new float[3 * row.width()];
        for (int i = 0; i < values.length; i++) {
            values[i] = padded[i / 3 * 4 + i % 3];
        }
        return values;
    }

    @Override
    public void close() {
        List.of(matrix, normWeights, row).forEach(GlTexture::close);
        glDeleteBuffers(coefficients);
    }
}
