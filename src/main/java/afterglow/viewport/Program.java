package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_COMPILE_STATUS;
import static org.lwjgl.opengl.GL43C.GL_COMPUTE_SHADER;
import static org.lwjgl.opengl.GL43C.GL_FALSE;
import static org.lwjgl.opengl.GL43C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL43C.GL_INVALID_INDEX;
import static org.lwjgl.opengl.GL43C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL43C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL43C.glAttachShader;
import static org.lwjgl.opengl.GL43C.glCompileShader;
import static org.lwjgl.opengl.GL43C.glCreateProgram;
import static org.lwjgl.opengl.GL43C.glCreateShader;
import static org.lwjgl.opengl.GL43C.glDeleteProgram;
import static org.lwjgl.opengl.GL43C.glDeleteShader;
import static org.lwjgl.opengl.GL43C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL43C.glGetProgrami;
import static org.lwjgl.opengl.GL43C.glGetShaderInfoLog;
import static org.lwjgl.opengl.GL43C.glGetShaderi;
import static org.lwjgl.opengl.GL43C.glGetUniformBlockIndex;
import static org.lwjgl.opengl.GL43C.glGetUniformLocation;
import static org.lwjgl.opengl.GL43C.glLinkProgram;
import static org.lwjgl.opengl.GL43C.glShaderSource;
import static org.lwjgl.opengl.GL43C.glUniform1f;
import static org.lwjgl.opengl.GL43C.glUniform1i;
import static org.lwjgl.opengl.GL43C.glUniform2f;
import static org.lwjgl.opengl.GL43C.glUniform3f;
import static org.lwjgl.opengl.GL43C.glUniform4f;
import static org.lwjgl.opengl.GL43C.glUniformBlockBinding;
import static org.lwjgl.opengl.GL43C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL43C.glUseProgram;

import afterglow.base.Resources;
import afterglow.scene.Vec3;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector4d;

/** A linked shader program. Its sources are under shaders/ and may {@code #include} each other. */
final class Program implements GlResource {
    private static final Pattern INCLUDE = Pattern.compile("^#include \"(.+)\"$", Pattern.MULTILINE);

    /** Mesa clips by a distance that a shader writes even while clipping is off. */
    static final double UNCUT = 1e30;

    private final int id = glCreateProgram();
    private final Map<String, Integer> locations = new HashMap<>();

    /** Each file's extension tells its stage. */
    Program(List<String> defines, String... files) {
        for (String file : files) {
            int type = file.endsWith(".vert")
                    ? GL_VERTEX_SHADER
                    : file.endsWith(".frag") ? GL_FRAGMENT_SHADER : GL_COMPUTE_SHADER;
            String header = "#version " + (type == GL_COMPUTE_SHADER ? 430 : 410) + " core\n"
                    + defines.stream().map(name -> "#define " + name + "\n").collect(Collectors.joining());
            int shader = glCreateShader(type);
            glShaderSource(shader, header + source(file));
            glCompileShader(shader);
            if (glGetShaderi(shader, GL_COMPILE_STATUS) == GL_FALSE) {
                throw new IllegalStateException(file + " does not compile: " + glGetShaderInfoLog(shader));
            }
            glAttachShader(id, shader);
            glDeleteShader(shader);
        }
        glLinkProgram(id);
        if (glGetProgrami(id, GL_LINK_STATUS) == GL_FALSE) {
            throw new IllegalStateException(List.of(files) + " do not link: " + glGetProgramInfoLog(id));
        }
        glUseProgram(id);
        for (Sampler sampler : Sampler.values()) {
            set(sampler.uniform, sampler.unit);
        }
        int lights = glGetUniformBlockIndex(id, "Lights");
        if (lights != GL_INVALID_INDEX) {
            glUniformBlockBinding(id, lights, ShadowedLights.BINDING);
        }
    }

    private static String source(String file) {
        String text = new String(Resources.read("shaders/" + file), StandardCharsets.UTF_8);
        return INCLUDE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(source(match.group(1))));
    }

    Program use() {
        glUseProgram(id);
        return this;
    }

    Program set(String name, int value) {
        glUniform1i(location(name), value);
        return this;
    }

    Program set(String name, boolean value) {
        return set(name, value ? 1 : 0);
    }

    Program set(String name, double value) {
        glUniform1f(location(name), (float) value);
        return this;
    }

    Program set(String name, double x, double y) {
        glUniform2f(location(name), (float) x, (float) y);
        return this;
    }

    Program set(String name, Vec3 value) {
        glUniform3f(location(name), (float) value.x(), (float) value.y(), (float) value.z());
        return this;
    }

    /** Also says where the matrix looks from, which is the one point that it sends to infinity along z. */
    Program setView(Matrix4f toClip) {
        Vector4d viewer = new Matrix4d(toClip).invert().transform(new Vector4d(0, 0, 1, 0));
        glUniform4f(location("viewer"), (float) viewer.x, (float) viewer.y, (float) viewer.z, (float) viewer.w);
        return set("toClip", toClip).set("cutHeight", UNCUT);
    }

    Program set(String name, Matrix4f value) {
        glUniformMatrix4fv(location(name), false, value.get(new float[16]));
        return this;
    }

    private int location(String name) {
        return locations.computeIfAbsent(name, _ -> glGetUniformLocation(id, name));
    }

    @Override
    public void close() {
        glDeleteProgram(id);
    }
}
