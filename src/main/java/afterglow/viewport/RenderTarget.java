package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_BGRA;
import static org.lwjgl.opengl.GL43C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL43C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_COMPONENT24;
import static org.lwjgl.opengl.GL43C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_NEAREST;
import static org.lwjgl.opengl.GL43C.GL_READ_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_RENDERBUFFER;
import static org.lwjgl.opengl.GL43C.GL_RGBA8;
import static org.lwjgl.opengl.GL43C.GL_UNSIGNED_INT_8_8_8_8_REV;
import static org.lwjgl.opengl.GL43C.glBindFramebuffer;
import static org.lwjgl.opengl.GL43C.glBindRenderbuffer;
import static org.lwjgl.opengl.GL43C.glBlitFramebuffer;
import static org.lwjgl.opengl.GL43C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL43C.glDeleteRenderbuffers;
import static org.lwjgl.opengl.GL43C.glFramebufferRenderbuffer;
import static org.lwjgl.opengl.GL43C.glGenFramebuffers;
import static org.lwjgl.opengl.GL43C.glGenRenderbuffers;
import static org.lwjgl.opengl.GL43C.glReadPixels;
import static org.lwjgl.opengl.GL43C.glRenderbufferStorageMultisample;

/** Colour and depth to draw into, with or without multisampling. */
final class RenderTarget implements GlResource {
    private final int framebuffer = glGenFramebuffers();
    private final int color = glGenRenderbuffers();
    private final int depth = glGenRenderbuffers();
    private final int samples;
    private int width;
    private int height;

    RenderTarget(int samples) {
        this.samples = samples;
    }

    void bind(int newWidth, int newHeight) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        if (newWidth != width || newHeight != height) {
            width = newWidth;
            height = newHeight;
            attach(color, GL_RGBA8, GL_COLOR_ATTACHMENT0);
            attach(depth, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
        }
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    private void attach(int renderbuffer, int format, int attachment) {
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    }

    void resolveInto(RenderTarget plain) {
        plain.bind(width, height);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }

    int[] readArgb() {
        int[] argb = new int[width * height];
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glReadPixels(0, 0, width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, argb);
        return argb;
    }

    @Override
    public void close() {
        glDeleteFramebuffers(framebuffer);
        glDeleteRenderbuffers(new int[] {color, depth});
    }
}
