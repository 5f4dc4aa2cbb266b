package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_UNIFORM_BUFFER;
import static org.lwjgl.opengl.GL43C.glBindBufferBase;

/** The shaders' uniform blocks. Each has the same binding in every program. */
enum Block {
    LIGHTS("Lights", 0),
    COEFFICIENTS("Coefficients", 1);

    final String uniform;
    final int binding;

    Block(String uniform, int binding) {
        this.uniform = uniform;
        this.binding = binding;
    }

    @SuppressWarnings("UnsafeFinalization") // The number is no handle that a finalizer could free.
    void bind(int buffer) {
        glBindBufferBase(GL_UNIFORM_BUFFER, binding, buffer);
    }
}
