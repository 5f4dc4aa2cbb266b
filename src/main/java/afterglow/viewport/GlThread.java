package afterglow.viewport;

import afterglow.base.UnavailableException;
import afterglow.base.Workers;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.CGL;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;

/** The one thread that uses OpenGL, and its context. The context has no visible window and lives as long as the process. */
final class GlThread {
    static final ScheduledExecutorService EXECUTOR = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("afterglow-opengl").factory());

    private static boolean ready;

    private GlThread() {}

    static <T> T call(Callable<T> work) {
        return Workers.await(EXECUTOR.submit(work));
    }

    /** Makes the context on first use. Call it on this thread. */
    static void requireContext() {
        if (ready) {
            return;
        }
        try {
            if (Platform.get() == Platform.MACOSX) {
                createWithCgl();
            } else {
                createWithGlfw();
            }
            GL.createCapabilities();
        } catch (IllegalStateException | LinkageError e) {
            throw new UnavailableException(
                    "The viewport needs OpenGL 4.1, which this machine does not offer (" + e.getMessage()
                            + "). Update the graphics driver. Baking and export work without it.",
                    e);
        }
        ready = true;
    }

    private static void createWithGlfw() {
        // JavaFX uses X11 even under Wayland. With no display at all, GLFW's null platform gets a context from EGL.
        boolean linux = Platform.get() == Platform.LINUX;
        boolean headless = linux && !initGlfw(GLFW.GLFW_PLATFORM_X11);
        if (headless || !linux) {
            check(initGlfw(headless ? GLFW.GLFW_PLATFORM_NULL : GLFW.GLFW_ANY_PLATFORM));
        }
        GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
        GLFW.glfwWindowHint(
                GLFW.GLFW_CONTEXT_CREATION_API, headless ? GLFW.GLFW_EGL_CONTEXT_API : GLFW.GLFW_NATIVE_CONTEXT_API);
        GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 4);
        long window = MemoryUtil.NULL;
        for (int minor = 3; minor >= 1 && window == MemoryUtil.NULL; minor -= 2) {
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, minor);
            window = GLFW.glfwCreateWindow(16, 16, "Afterglow context", MemoryUtil.NULL, MemoryUtil.NULL);
        }
        check(window != MemoryUtil.NULL);
        GLFW.glfwMakeContextCurrent(window);
    }

    private static boolean initGlfw(int platform) {
        GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, platform);
        return GLFW.glfwInit();
    }

    private static void check(boolean succeeded) {
        if (!succeeded) {
            try (var stack = MemoryStack.stackPush()) {
                PointerBuffer description = stack.callocPointer(1);
                GLFW.glfwGetError(description);
                throw new IllegalStateException(MemoryUtil.memUTF8Safe(description.get(0)));
            }
        }
    }

    /** On macOS GLFW needs the main thread, which JavaFX holds. */
    private static void createWithCgl() {
        try (var stack = MemoryStack.stackPush()) {
            PointerBuffer format = stack.callocPointer(1);
            PointerBuffer context = stack.callocPointer(1);
            CGL.CGLChoosePixelFormat(
                    stack.ints(CGL.kCGLPFAOpenGLProfile, CGL.kCGLOGLPVersion_3_2_Core, 0), format, stack.callocInt(1));
            if (format.get(0) == MemoryUtil.NULL
                    || CGL.CGLCreateContext(format.get(0), MemoryUtil.NULL, context) != CGL.kCGLNoError) {
                throw new IllegalStateException("CGL has no core profile");
            }
            CGL.CGLDestroyPixelFormat(format.get(0));
            CGL.CGLSetCurrentContext(context.get(0));
        }
    }
}
