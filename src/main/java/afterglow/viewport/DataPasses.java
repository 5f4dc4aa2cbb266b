package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL43C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_RGBA32F;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_FETCH_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_UPDATE_BARRIER_BIT;
import static org.lwjgl.opengl.GL43C.GL_WRITE_ONLY;
import static org.lwjgl.opengl.GL43C.glBindFramebuffer;
import static org.lwjgl.opengl.GL43C.glBindImageTexture;
import static org.lwjgl.opengl.GL43C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;
import static org.lwjgl.opengl.GL43C.glFramebufferTexture;
import static org.lwjgl.opengl.GL43C.glGenFramebuffers;
import static org.lwjgl.opengl.GL43C.glMemoryBarrier;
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
    void draw(String name, List<String> defines, Consumer<Program> uniforms, GlTexture target) {
        draw(name, defines, uniforms, target, target.height());
    }

    private void draw(String name, List<String> defines, Consumer<Program> uniforms, GlTexture target, int rows) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target.id(), 0);
        glViewport(0, 0, target.width(), rows);
        programs.cover(name + ".frag", defines, uniforms);
    }

    /** Fills the first rows of a texture of floats. */
    void run(String name, Consumer<Program> uniforms, GlTexture target, int rows) {
        if (compute) {
            glBindImageTexture(0, target.id(), 0, false, 0, GL_WRITE_ONLY, GL_RGBA32F);
            uniforms.accept(programs.use(List.of(), name + ".comp"));
            glDispatchCompute(Math.ceilDiv(target.width(), WORK_GROUP), rows, 1);
            glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT);
        } else {
            draw(name, List.of(), uniforms, target, rows);
        }
    }

    @Override
    public void close() {
        glDeleteFramebuffers(framebuffer);
    }
}
