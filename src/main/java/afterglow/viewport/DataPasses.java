package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_BUFFER_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_PIXEL_PACK_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_RGBA;
import static org.lwjgl.opengl.GL43C.GL_RGBA32F;
import static org.lwjgl.opengl.GL43C.GL_SHADER_STORAGE_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_FETCH_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_UNIFORM_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_WRITE_ONLY;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBindBufferBase;
import static org.lwjgl.opengl.GL43C.glBindFramebuffer;
import static org.lwjgl.opengl.GL43C.glBindImageTexture;
import static org.lwjgl.opengl.GL43C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;
import static org.lwjgl.opengl.GL43C.glFramebufferTexture;
import static org.lwjgl.opengl.GL43C.glGenFramebuffers;
import static org.lwjgl.opengl.GL43C.glMemoryBarrier;
import static org.lwjgl.opengl.GL43C.glReadPixels;
import static org.lwjgl.opengl.GL43C.glViewport;

import java.util.List;
import java.util.function.Consumer;

/** Runs the runtime's small passes: as compute shaders, or as the fragment shaders of the same name where OpenGL ends at 4.1. */
final class DataPasses implements GlResource {
    private static final int WORK_GROUP = 64;

    private final Programs programs;
    private final boolean compute;
    private final int framebuffer = glGenFramebuffers();

    DataPasses(Programs programs, boolean compute) {
        this.programs = programs;
        this.compute = compute;
    }

    /** Always a fragment pass. */
    void draw(String name, Consumer<Program> uniforms, GlTexture target) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target.id(), 0);
        glViewport(0, 0, target.width(), target.height());
        programs.cover(name + ".frag", uniforms);
    }

    void intoRow(String name, GlTexture row) {
        if (compute) {
            glBindImageTexture(0, row.id(), 0, false, 0, GL_WRITE_ONLY, GL_RGBA32F);
            dispatch(name, _ -> {}, row.width());
        } else {
            draw(name, _ -> {}, row);
        }
    }

    /** A fragment pass goes through {@code row}, whose width is the number of results either way. */
    void intoBuffer(String name, Consumer<Program> uniforms, GlTexture row, int buffer) {
        if (compute) {
            glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
            dispatch(name, uniforms, row.width());
        } else {
            draw(name, uniforms, row);
            glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
            glReadPixels(0, 0, row.width(), 1, GL_RGBA, GL_FLOAT, 0L);
            glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        }
    }

    private void dispatch(String name, Consumer<Program> uniforms, int results) {
        uniforms.accept(programs.use(List.of(), name + ".comp"));
        glDispatchCompute(Math.ceilDiv(results, WORK_GROUP), 1, 1);
        glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT
                | GL_TEXTURE_UPDATE_BARRIER_BIT
                | GL_UNIFORM_BARRIER_BIT
                | GL_BUFFER_UPDATE_BARRIER_BIT);
    }

    @Override
    public void close() {
        glDeleteFramebuffers(framebuffer);
    }
}
