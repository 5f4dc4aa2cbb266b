package afterglow.formats.assimp;

import afterglow.base.InputException;
import afterglow.formats.CompanionFiles;
import afterglow.formats.FileAccess;
import afterglow.formats.InputLimits;
import afterglow.formats.ObjEncoding;
import afterglow.formats.ObjText;
import afterglow.scene.Finding;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.AIFileReadProc;
import org.lwjgl.assimp.AIFileSeek;
import org.lwjgl.assimp.AIFileTellProc;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Serves Assimp its files, so that companions are searched for, text is decoded, and what is missing is known. */
final class AssimpFiles implements AutoCloseable {
    private final CompanionFiles companions;
    private final ObjEncoding encoding;
    private final String mainName;
    /** Only an OBJ file has companions that Assimp reads itself. */
    private final boolean wantsLibraries;

    private final Map<String, Optional<byte[]>> contents = new HashMap<>();
    private final Map<Long, ByteBuffer> open = new HashMap<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Set<String> libraries = new LinkedHashSet<>();
    private final Set<String> materials = new HashSet<>();

    private final MtlOptions options = new MtlOptions();
    private final AIFileReadProc read;
    private final AIFileSeek seek;
    private final AIFileTellProc tell;
    private final AIFileTellProc size;
    private final AIFileIO callbacks;

    AssimpFiles(Path model, byte[] bytes, CompanionFiles companions, Consumer<Finding> findings) {
        this.companions = companions;
        encoding = new ObjEncoding(companions);
        String extension = FileAccess.extension(model);
        mainName = FileAccess.name(model);
        Map<String, byte[]> prepared = switch (extension) {
            case "fbx" -> Map.of(mainName, FbxText.withReadableVisibility(bytes));
            case "obj" -> Map.of(mainName, ObjText.prepareModel(encoding.decodeModel(bytes), findings));
            case "ply" -> Map.of(mainName, PlyHeader.checked(bytes));
            default -> Map.of(mainName, bytes);
        };
        prepared.forEach((name, content) -> contents.put(name, Optional.of(content)));
        wantsLibraries = extension.equals("obj");
        read = AIFileReadProc.create(this::read);
        seek = AIFileSeek.create(this::seek);
        tell = AIFileTellProc.create(file -> content(file).position());
        size = AIFileTellProc.create(file -> content(file).limit());
        callbacks = AIFileIO.calloc()
                .OpenProc((_, name, _) -> open(MemoryUtil.memUTF8(name)))
                .CloseProc((_, file) -> release(file));
    }

    /** The name under which the model itself is served. */
    String mainName() {
        return mainName;
    }

    MtlOptions options() {
        return options;
    }

    AIFileIO callbacks() {
        return callbacks;
    }

    /** Why a material of an OBJ file is nowhere defined; empty if it is, or if the file never had any. */
    Optional<String> loss(String material) {
        if (materials.contains(material)) {
            return Optional.empty();
        }
        // After a miss Assimp guesses other names, which would only confuse.
        return missing.stream()
                .findFirst()
                .map(name -> "The file " + name + ", which the model names, was not found.")
                .or(() -> libraries.stream()
                        .findFirst()
                        .filter(_ -> !material.equals(Assimp.AI_DEFAULT_MATERIAL_NAME))
                        .map(name -> "The material \"" + material + "\" is not in " + name + "."));
    }

    private long open(String asked) {
        String name = asked.replaceFirst("^(\\./)+", "");
        Optional<byte[]> content = contents.computeIfAbsent(name, this::loadCompanion);
        if (content.isEmpty()) {
            missing.add(name);
            return MemoryUtil.NULL;
        }
        long file = AIFile.calloc()
                .ReadProc(read)
                .SeekProc(seek)
                .TellProc(tell)
                .FileSizeProc(size)
                .address();
        open.put(file, ByteBuffer.wrap(content.get()));
        return file;
    }

    private Optional<byte[]> loadCompanion(String name) {
        try {
            return wantsLibraries ? companions.find(name).map(this::loadLibrary) : Optional.empty();
        } catch (InputException | UncheckedIOException e) {
            // No exception may pass through Assimp; the file is reported with the missing ones.
            return Optional.empty();
        }
    }

    private byte[] loadLibrary(Path file) {
        String text = ObjText.prepareLibrary(encoding.decodeLibrary(InputLimits.read(file)));
        libraries.add(FileAccess.name(file));
        options.read(text);
        ObjText.materialNames(text).forEach(materials::add);
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private ByteBuffer content(long file) {
        return Objects.requireNonNull(open.get(file));
    }

    private long read(long file, long target, long itemSize, long count) {
        ByteBuffer content = content(file);
        long items = itemSize <= 0 ? 0 : Math.clamp(count, 0, content.remaining() / itemSize);
        int length = (int) (items * itemSize);
        if (length > 0) {
            MemoryUtil.memByteBuffer(target, length).put(0, content, content.position(), length);
            content.position(content.position() + length);
        }
        return items;
    }

    private int seek(long file, long offset, int origin) {
        ByteBuffer content = content(file);
        long position = offset
                + (origin == Assimp.aiOrigin_SET
                        ? 0
                        : origin == Assimp.aiOrigin_CUR ? content.position() : content.limit());
        if (position < 0 || position > content.limit()) {
            return Assimp.aiReturn_FAILURE;
        }
        content.position((int) position);
        return Assimp.aiReturn_SUCCESS;
    }

    private void release(long file) {
        if (open.remove(file) != null) {
            MemoryUtil.nmemFree(file);
        }
    }

    @Override
    public void close() {
        List.copyOf(open.keySet()).forEach(this::release);
        List.of(read, seek, tell, size, callbacks.OpenProc(), callbacks.CloseProc())
                .forEach(callback -> callback.free());
        callbacks.free();
    }
}
