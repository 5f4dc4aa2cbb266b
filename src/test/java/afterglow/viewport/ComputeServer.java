package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.*;
import static org.lwjgl.opengl.GL43C.GL_ACTIVE_UNIFORMS;
import static org.lwjgl.opengl.GL43C.GL_ALL_BARRIER_BITS;
import static org.lwjgl.opengl.GL43C.GL_COMPUTE_SHADER;
import static org.lwjgl.opengl.GL43C.GL_FALSE;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_FLOAT_MAT4;
import static org.lwjgl.opengl.GL43C.GL_FLOAT_VEC3;
import static org.lwjgl.opengl.GL43C.GL_HALF_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_IMAGE_2D;
import static org.lwjgl.opengl.GL43C.GL_INT;
import static org.lwjgl.opengl.GL43C.GL_LINEAR;
import static org.lwjgl.opengl.GL43C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL43C.GL_READ_WRITE;
import static org.lwjgl.opengl.GL43C.GL_RGBA;
import static org.lwjgl.opengl.GL43C.GL_RGBA32F;
import static org.lwjgl.opengl.GL43C.GL_SAMPLER_2D_ARRAY;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE1;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_2D_ARRAY;
import static org.lwjgl.opengl.GL43C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL43C.GL_UNIFORM_TYPE;
import static org.lwjgl.opengl.GL43C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL43C.glActiveTexture;
import static org.lwjgl.opengl.GL43C.glBindImageTexture;
import static org.lwjgl.opengl.GL43C.glBindTexture;
import static org.lwjgl.opengl.GL43C.glCreateShaderProgramv;
import static org.lwjgl.opengl.GL43C.glDispatchCompute;
import static org.lwjgl.opengl.GL43C.glGenTextures;
import static org.lwjgl.opengl.GL43C.glGetActiveUniformName;
import static org.lwjgl.opengl.GL43C.glGetActiveUniformsi;
import static org.lwjgl.opengl.GL43C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL43C.glGetProgrami;
import static org.lwjgl.opengl.GL43C.glGetTexImage;
import static org.lwjgl.opengl.GL43C.glGetUniformLocation;
import static org.lwjgl.opengl.GL43C.glMemoryBarrier;
import static org.lwjgl.opengl.GL43C.glTexImage2D;
import static org.lwjgl.opengl.GL43C.glTexImage3D;
import static org.lwjgl.opengl.GL43C.glTexParameteri;
import static org.lwjgl.opengl.GL43C.glTexStorage2D;
import static org.lwjgl.opengl.GL43C.glUniform1fv;
import static org.lwjgl.opengl.GL43C.glUniform1i;
import static org.lwjgl.opengl.GL43C.glUniform3fv;
import static org.lwjgl.opengl.GL43C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL43C.glUseProgram;

import afterglow.base.LittleEndian;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.Map;
import org.lwjgl.BufferUtils;

/**
 * Runs compute shaders for src/test/node/unity.test.js, since Node has no OpenGL. Each line of input is a job: the GLSL
 * {@code source}, the {@code size} of its result and its {@code inputs}. Each line of output is a result's RGBA floats.
 */
public final class ComputeServer {
    private static final int GROUP_SIZE = 8;

    private ComputeServer() {}

    public static void main(String[] arguments) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            JsonNode job = new ObjectMapper().readTree(line);
            System.out.println(Base64.getEncoder().encodeToString(LittleEndian.bytes(GlThread.call(() -> run(job)))));
        }
    }

    private static float[] run(JsonNode job) {
        GlThread.requireContext();
        int program =
                glCreateShaderProgramv(GL_COMPUTE_SHADER, job.get("source").asText());
        if (glGetProgrami(program, GL_LINK_STATUS) == GL_FALSE) {
            throw new IllegalStateException(glGetProgramInfoLog(program));
        }
        glUseProgram(program);
        for (int uniform = 0; uniform < glGetProgrami(program, GL_ACTIVE_UNIFORMS); uniform++) {
            bind(program, uniform, job.get("inputs"));
        }
        int width = job.get("size").get(0).asInt();
        int height = job.get("size").get(1).asInt();
        glActiveTexture(GL_TEXTURE0);
        int result = glGenTextures();
        glBindTexture(GL_TEXTURE_2D, result);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32F, width, height);
        glBindImageTexture(0, result, 0, false, 0, GL_READ_WRITE, GL_RGBA32F);
        glDispatchCompute(Math.ceilDiv(width, GROUP_SIZE), Math.ceilDiv(height, GROUP_SIZE), 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        float[] rgba = new float[4 * width * height];
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, rgba);
        return rgba;
    }

    /** SPIRV-Cross wraps the names of the HLSL in longer ones. */
    private static void bind(int program, int uniform, JsonNode inputs) {
        String name = glGetActiveUniformName(program, uniform);
        int type = glGetActiveUniformsi(program, uniform, GL_UNIFORM_TYPE);
        int location = glGetUniformLocation(program, name);
        JsonNode value = inputs.propertyStream()
                .filter(input -> name.contains(input.getKey()))
                .max(Comparator.comparing(input -> input.getKey().length()))
                .map(Map.Entry::getValue)
                .orElse(null);
        if (type == GL_IMAGE_2D) {
            glUniform1i(location, 0);
        } else if (value != null && value.isObject()) {
            glUniform1i(location, uniform + 1);
            glActiveTexture(GL_TEXTURE1 + uniform);
            upload(type == GL_SAMPLER_2D_ARRAY ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, value);
        } else if (value != null) {
            float[] numbers =
                    new ObjectMapper().convertValue(value.isArray() ? value : new JsonNode[] {value}, float[].class);
            switch (type) {
                case GL_INT -> glUniform1i(location, value.asInt());
                case GL_FLOAT_VEC3 -> glUniform3fv(location, numbers);
                case GL_FLOAT_MAT4 -> glUniformMatrix4fv(location, false, numbers);
                default -> glUniform1fv(location, numbers);
            }
        }
    }

    /** From its {@code width}, {@code height}, {@code storage} and RGBA {@code bytes}. */
    private static void upload(int target, JsonNode texture) {
        byte[] bytes = Base64.getDecoder().decode(texture.get("bytes").asText());
        var pixels = BufferUtils.createByteBuffer(bytes.length).put(0, bytes);
        int width = texture.get("width").asInt();
        int height = texture.get("height").asInt();
        int type = Map.of("half", GL_HALF_FLOAT, "float", GL_FLOAT, "8-bit", GL_UNSIGNED_BYTE)
                .get(texture.get("storage").asText());
        glBindTexture(target, glGenTextures());
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        if (target == GL_TEXTURE_2D) {
            glTexImage2D(target, 0, GL_RGBA32F, width, height, 0, GL_RGBA, type, pixels);
        } else {
            glTexImage3D(
                    target, 0, GL_RGBA32F, width, height, texture.get("layers").asInt(), 0, GL_RGBA, type, pixels);
        }
    }
}
