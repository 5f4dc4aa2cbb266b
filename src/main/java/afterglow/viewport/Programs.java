package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL43C.glBindVertexArray;
import static org.lwjgl.opengl.GL43C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL43C.glDrawArrays;
import static org.lwjgl.opengl.GL43C.glGenVertexArrays;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Compiles each program when it is first needed. */
final class Programs implements GlResource {
    private final Map<List<Object>, Program> compiled = new HashMap<>();
    /** The core profile draws nothing without a vertex array, even an empty one. */
    private final int noVertices = glGenVertexArrays();

    Program use(List<String> defines, String... files) {
        return compiled.computeIfAbsent(List.of(defines, List.of(files)), _ -> new Program(defines, files))
                .use();
    }

    /** Runs a fragment shader over the whole viewport. */
    void cover(String fragmentShader, List<String> defines, Consumer<Program> uniforms) {
        uniforms.accept(use(defines, "cover.vert", fragmentShader));
        glBindVertexArray(noVertices);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }

    @Override
    public void close() {
        compiled.values().forEach(Program::close);
        glDeleteVertexArrays(noVertices);
    }
}
