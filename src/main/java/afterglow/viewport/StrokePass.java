package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_BLEND;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL43C.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_NEAREST;
import static org.lwjgl.opengl.GL43C.GL_NONE;
import static org.lwjgl.opengl.GL43C.GL_ONE;
import static org.lwjgl.opengl.GL43C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL43C.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL43C.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL43C.GL_TRIANGLE_STRIP;
import static org.lwjgl.opengl.GL43C.GL_ZERO;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBindFramebuffer;
import static org.lwjgl.opengl.GL43C.glBindVertexArray;
import static org.lwjgl.opengl.GL43C.glBlendFuncSeparate;
import static org.lwjgl.opengl.GL43C.glBlitFramebuffer;
import static org.lwjgl.opengl.GL43C.glBufferData;
import static org.lwjgl.opengl.GL43C.glDeleteBuffers;
import static org.lwjgl.opengl.GL43C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL43C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL43C.glDepthMask;
import static org.lwjgl.opengl.GL43C.glDisable;
import static org.lwjgl.opengl.GL43C.glDrawArraysInstanced;
import static org.lwjgl.opengl.GL43C.glDrawBuffer;
import static org.lwjgl.opengl.GL43C.glEnable;
import static org.lwjgl.opengl.GL43C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL43C.glFramebufferTexture2D;
import static org.lwjgl.opengl.GL43C.glGenBuffers;
import static org.lwjgl.opengl.GL43C.glGenFramebuffers;
import static org.lwjgl.opengl.GL43C.glGenVertexArrays;
import static org.lwjgl.opengl.GL43C.glVertexAttribDivisor;
import static org.lwjgl.opengl.GL43C.glVertexAttribPointer;

import afterglow.scene.Vec3;
import java.nio.FloatBuffer;
import java.util.List;

/** Draws the overlay's strokes as instanced quads. */
final class StrokePass implements GlResource {
    private static final int[] ATTRIBUTE_SIZES = {4, 4, 4, 1};
    private static final int FLOATS = 13;

    private final int vertexArray = glGenVertexArrays();
    private final int buffer = glGenBuffers();
    private final int depthFramebuffer = glGenFramebuffers();
    private GlTexture depth = GlTexture.depth(1, 1);

    StrokePass() {
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        for (int i = 0; i < ATTRIBUTE_SIZES.length; i++) {
            glVertexAttribPointer(i, ATTRIBUTE_SIZES[i], GL_FLOAT, false, FLOATS * Float.BYTES, 4L * Float.BYTES * i);
            glVertexAttribDivisor(i, 1);
            glEnableVertexAttribArray(i);
        }
    }

    /** Onto the target that is bound, with the stroke program in use. */
    void draw(List<Stroke> strokes, Vec3 center, RenderTarget target) {
        if (strokes.stream().anyMatch(stroke -> stroke.depth() == Stroke.Depth.BY_CENTRE)) {
            copyDepth(target);
        }
        depth.bind(Sampler.SCENE_DEPTH);
        FloatBuffer data = FloatBuffer.allocate(FLOATS * strokes.size());
        for (Stroke stroke : strokes) {
            put(data, stroke.from().minus(center), stroke.width());
            put(data, stroke.to().minus(center), stroke.endWidth());
            put(data, stroke.color(), stroke.opacity());
            data.put(stroke.depth().number);
        }
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, data.array(), GL_STREAM_DRAW);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glDepthMask(false);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, strokes.size());
        glDepthMask(true);
        glDisable(GL_BLEND);
    }

    private void copyDepth(RenderTarget target) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, depthFramebuffer);
        int width = target.width();
        int height = target.height();
        if (depth.width() != width || depth.height() != height) {
            depth.close();
            depth = GlTexture.depth(width, height);
            glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth.id(), 0);
            glDrawBuffer(GL_NONE);
        }
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
        target.bind(width, height);
    }

    private static void put(FloatBuffer data, Vec3 xyz, double w) {
        data.put((float) xyz.x()).put((float) xyz.y()).put((float) xyz.z()).put((float) w);
    }

    @Override
    public void close() {
        glDeleteVertexArrays(vertexArray);
        glDeleteBuffers(buffer);
        glDeleteFramebuffers(depthFramebuffer);
        depth.close();
    }
}
