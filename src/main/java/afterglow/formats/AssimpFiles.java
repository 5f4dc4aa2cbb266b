package afterglow.formats;

import afterglow.base.InputException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.AIFileReadProc;
import org.lwjgl.assimp.AIFileSeek;
import org.lwjgl.assimp.AIFileTellProc;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Serves Assimp its files, so that companions are searched for, text is decoded, and what is missing is known. */
final class AssimpFiles implements AutoCloseable {
    private static final Set<String> TEXT_FORMATS = Set.of("obj", "mtl");

    private final Path folder;
    private final Map<String, Optional<byte[]>> contents = new HashMap<>();
    private final Map<Long, ByteBuffer> open = new HashMap<>();
    private final Set<String> missing = new LinkedHashSet<>();

    private final AIFileReadProc read = AIFileReadProc.create(this::read);
    private final AIFileSeek seek = AIFileSeek.create(this::seek);
    private final AIFileTellProc tell =
            AIFileTellProc.create(file -> content(file).position());
    private final AIFileTellProc size =
            AIFileTellProc.create(file -> content(file).limit());
    private final AIFileIO callbacks = AIFileIO.calloc()
            .OpenProc((_, name, _) -> open(MemoryUtil.memUTF8(name)))
            .CloseProc((_, file) -> release(file));

    AssimpFiles(Path model) {
        folder = FileAccess.folderOf(model);
        contents.put(FileAccess.name(model), Optional.of(load(model)));
    }

    AIFileIO callbacks() {
        return callbacks;
    }

    /** The files that Assimp asked for in vain. */
    List<String> missing() {
        return List.copyOf(missing);
    }

    private static byte[] load(Path file) {
        byte[] bytes = FileAccess.read(file);
        return TEXT_FORMATS.contains(FileAccess.extension(file))
                ? FileAccess.decodeText(bytes).getBytes(StandardCharsets.UTF_8)
                : bytes;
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
            return CompanionFiles.find(folder, name).map(AssimpFiles::load);
        } catch (InputException | UncheckedIOException e) {
            // No exception may pass through Assimp; the file is reported with the missing ones.
            return Optional.empty();
        }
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
