package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL43C.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_PRIMITIVE_RESTART;
import static org.lwjgl.opengl.GL43C.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL43C.GL_TRIANGLE_STRIP;
import static org.lwjgl.opengl.GL43C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBindVertexArray;
import static org.lwjgl.opengl.GL43C.glBufferData;
import static org.lwjgl.opengl.GL43C.glDeleteBuffers;
import static org.lwjgl.opengl.GL43C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL43C.glDisable;
import static org.lwjgl.opengl.GL43C.glDrawElements;
import static org.lwjgl.opengl.GL43C.glEnable;
import static org.lwjgl.opengl.GL43C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL43C.glGenBuffers;
import static org.lwjgl.opengl.GL43C.glGenVertexArrays;
import static org.lwjgl.opengl.GL43C.glPrimitiveRestartIndex;
import static org.lwjgl.opengl.GL43C.glVertexAttribPointer;

import afterglow.base.IntList;
import afterglow.base.Workers;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.trace.BounceLobe;
import afterglow.trace.FibreTable;
import java.nio.FloatBuffer;

/** A set of strands on the GPU, as ribbons that the vertex shader turns towards whoever looks. */
final class GpuStrands implements GlResource {
    private static final int RESTART = -1;
    private static final int[] ATTRIBUTE_SIZES = {3, 3, 1, 2};
    private static final int FLOATS = 9;

    private final Strands strands;
    private final int vertexArray = glGenVertexArrays();
    private final int[] buffers = {glGenBuffers(), glGenBuffers()};
    private final int indexCount;
    private final GlTexture scattering;
    private BounceLobe bounce = BounceLobe.EVEN;
    private boolean isBounceTraced;

    GpuStrands(Strands strands, float[] lightmapUvs, Vec3 center) {
        this.strands = strands;
        scattering = GlTexture.volume(
                FibreTable.AROUND,
                FibreTable.LIGHTS,
                FibreTable.VIEWS,
                FibreTable.of(strands).rgb());
        FloatBuffer vertices = FloatBuffer.allocate(2 * FLOATS * strands.radii().length);
        var indices = new IntList();
        for (int strand = 0; strand < strands.count(); strand++) {
            int first = strands.firstPoints()[strand];
            int last = strands.firstPoints()[strand + 1] - 1;
            for (int corner = 2 * first; corner <= 2 * last + 1; corner++) {
                int point = corner / 2;
                put(vertices, Vec3.at(strands.points(), point).minus(center));
                put(
                        vertices,
                        Vec3.at(strands.points(), Math.min(last, point + 1))
                                .minus(Vec3.at(strands.points(), Math.max(first, point - 1)))
                                .normalized());
                vertices.put((float) strands.radius(point) * (corner % 2 == 0 ? 1 : -1))
                        .put(lightmapUvs, 2 * point, 2);
                indices.add(corner);
            }
            indices.add(RESTART);
        }
        indexCount = indices.size();
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, vertices.array(), GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, indices.toArray(), GL_STATIC_DRAW);
        for (int attribute = 0, offset = 0;
                attribute < ATTRIBUTE_SIZES.length;
                offset += ATTRIBUTE_SIZES[attribute++]) {
            glVertexAttribPointer(
                    attribute,
                    ATTRIBUTE_SIZES[attribute],
                    GL_FLOAT,
                    false,
                    FLOATS * Float.BYTES,
                    (long) Float.BYTES * offset);
            glEnableVertexAttribArray(attribute);
        }
    }

    private static void put(FloatBuffer buffer, Vec3 value) {
        buffer.put((float) value.x()).put((float) value.y()).put((float) value.z());
    }

    Strands strands() {
        return strands;
    }

    /** It takes a second, so it waits until there is bounced light to show. */
    void traceBounce() {
        if (!isBounceTraced) {
            bounce = BounceLobe.of(strands, Workers.allCores());
            isBounceTraced = true;
        }
    }

    void draw(Program program) {
        scattering.bind(Sampler.FIBRE);
        for (int term = 0; term < BounceLobe.TERMS; term++) {
            program.set("bounceWeights[" + term + "]", bounce.weights().get(term));
        }
        program.set("hasTexture", false)
                .set(
                        "baseColor",
                        strands.hair().apparentColor(strands.material().baseColor()))
                .set("hasEmissionTexture", false)
                .set("emissionColor", Vec3.ZERO);
        glDisable(GL_CULL_FACE);
        glEnable(GL_PRIMITIVE_RESTART);
        glPrimitiveRestartIndex(RESTART);
        glBindVertexArray(vertexArray);
        glDrawElements(GL_TRIANGLE_STRIP, indexCount, GL_UNSIGNED_INT, 0);
        glDisable(GL_PRIMITIVE_RESTART);
    }

    @Override
    public void close() {
        scattering.close();
        glDeleteVertexArrays(vertexArray);
        glDeleteBuffers(buffers);
    }
}
