package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_BUFFER_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL43C.GL_DYNAMIC_COPY;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_PIXEL_PACK_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_RED;
import static org.lwjgl.opengl.GL43C.GL_RGB;
import static org.lwjgl.opengl.GL43C.GL_RGBA;
import static org.lwjgl.opengl.GL43C.GL_RGBA32F;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_FETCH_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_UNIFORM_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_UNIFORM_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_WRITE_ONLY;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBindBufferBase;
import static org.lwjgl.opengl.GL43C.glBindFramebuffer;
import static org.lwjgl.opengl.GL43C.glBindImageTexture;
import static org.lwjgl.opengl.GL43C.glBindTexture;
import static org.lwjgl.opengl.GL43C.glBufferData;
import static org.lwjgl.opengl.GL43C.glDeleteBuffers;
import static org.lwjgl.opengl.GL43C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;
import static org.lwjgl.opengl.GL43C.glFramebufferTexture;
import static org.lwjgl.opengl.GL43C.glGenBuffers;
import static org.lwjgl.opengl.GL43C.glGenFramebuffers;
import static org.lwjgl.opengl.GL43C.glGetBufferSubData;
import static org.lwjgl.opengl.GL43C.glGetTexImage;
import static org.lwjgl.opengl.GL43C.glMemoryBarrier;
import static org.lwjgl.opengl.GL43C.glReadPixels;
import static org.lwjgl.opengl.GL43C.glViewport;

import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.transfer.Transfer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's runtime up to the coefficients, which never leave the GPU. */
final class GpuTransfer implements GlResource {
    /** The size of the block in shaders/blend.glsl. */
    static final int COEFFICIENT_FLOATS = 4 * 256;

    private static final int WORK_GROUP = 64;

    private final boolean compute;
    private final GlTexture samples;
    private final GlTexture shadedSamples;
    private final GlTexture directVector;
    private final GlTexture matrix;
    private final GlTexture normWeights;
    private final GlTexture coefficientRow;
    private final GlTexture basis;
    private final int coefficients = glGenBuffers();
    private final int framebuffer = glGenFramebuffers();
    private @Nullable Lighting current;

    /** Without {@code compute}, the same GLSL functions run as fragment passes, as OpenGL 4.1 needs. */
    GpuTransfer(Transfer transfer, Vec3 center, boolean compute) {
        this.compute = compute;
        MeasurementPoints points = transfer.points();
        int elements = transfer.basis().size();
        float[] gBuffer = points.toFloats(points.lift());
        for (int sample = 0; sample < points.samples().size(); sample++) {
            Vec3.at(gBuffer, 3 * sample).minus(center).store(gBuffer, 3 * sample);
        }
        samples = GlTexture.data(3 * points.supersampling(), points.count(), GL_RGB, gBuffer);
        shadedSamples = GlTexture.data(points.supersampling(), points.count(), GL_RGB, null);
        directVector = GlTexture.data(points.count(), 1, GL_RGB, null);
        matrix = GlTexture.data(points.count(), elements, GL_RGB, transfer.matrix());
        normWeights = GlTexture.data(elements, 1, GL_RED, transfer.normWeights());
        coefficientRow = GlTexture.data(elements, 1, GL_RGB, null);
        basis = GlTexture.basis(transfer.basis());
        glBindBuffer(GL_UNIFORM_BUFFER, coefficients);
        glBufferData(GL_UNIFORM_BUFFER, new float[COEFFICIENT_FLOATS], GL_DYNAMIC_COPY);
    }

    /** Recomputes the coefficients if the lighting, which must be bound, has changed; then binds them with the basis. */
    void bind(Lighting lighting, Programs programs) {
        if (!lighting.equals(current)) {
            samples.bind(Sampler.SAMPLES);
            renderInto(shadedSamples, "shade_samples.frag", programs);
            shadedSamples.bind(Sampler.SHADED_SAMPLES);
            directVector.bind(Sampler.DIRECT_VECTOR);
            matrix.bind(Sampler.MATRIX);
            normWeights.bind(Sampler.NORM_WEIGHTS);
            if (compute) {
                transferInCompute(programs);
            } else {
                transferInFragments(programs);
            }
            current = lighting;
        }
        basis.bind(Sampler.BASIS);
        Block.COEFFICIENTS.bind(coefficients);
    }

    private void transferInCompute(Programs programs) {
        programs.use(List.of(), "downsample.comp");
        glBindImageTexture(0, directVector.id(), 0, false, 0, GL_WRITE_ONLY, GL_RGBA32F);
        glDispatchCompute(Math.ceilDiv(directVector.width(), WORK_GROUP), 1, 1);
        glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT);
        programs.use(List.of(), "coefficients.comp");
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, coefficients);
        glDispatchCompute(Math.ceilDiv(matrix.height(), WORK_GROUP), 1, 1);
        glMemoryBarrier(GL_UNIFORM_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
    }

    private void transferInFragments(Programs programs) {
        renderInto(directVector, "downsample.frag", programs);
        renderInto(coefficientRow, "coefficients.frag", programs);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, coefficients);
        glReadPixels(0, 0, coefficientRow.width(), 1, GL_RGBA, GL_FLOAT, 0L);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    }

    private void renderInto(GlTexture target, String shader, Programs programs) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target.id(), 0);
        glViewport(0, 0, target.width(), target.height());
        programs.cover(shader);
    }

    /** RGB for each point, to check against the CPU. */
    float[] readDirectVector() {
        float[] values = new float[3 * directVector.width()];
        glBindTexture(GL_TEXTURE_2D, directVector.id());
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_FLOAT, values);
        return values;
    }

    /** RGB for each element, to check against the CPU. */
    float[] readCoefficients() {
        float[] padded = new float[4 * matrix.height()];
        glBindBuffer(GL_UNIFORM_BUFFER, coefficients);
        glGetBufferSubData(GL_UNIFORM_BUFFER, 0, padded);
        float[] values = new float[3 * matrix.height()];
        for (int i = 0; i < values.length; i++) {
            values[i] = padded[i / 3 * 4 + i % 3];
        }
        return values;
    }

    @Override
    public void close() {
        List.of(samples, shadedSamples, directVector, matrix, normWeights, coefficientRow, basis)
                .forEach(GlTexture::close);
        glDeleteBuffers(coefficients);
        glDeleteFramebuffers(framebuffer);
    }
}
