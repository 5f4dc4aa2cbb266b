package afterglow.formats;

import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;

/** Memory that native code can read, freed on closing. */
public record NativeBytes(ByteBuffer buffer) implements AutoCloseable {
    public static NativeBytes allocate(int size) {
        return new NativeBytes(MemoryUtil.memAlloc(size));
    }

    public static NativeBytes copyOf(byte[] bytes) {
        return new NativeBytes(MemoryUtil.memAlloc(bytes.length).put(0, bytes));
    }

    public static byte[] read(long address, int size) {
        byte[] bytes = new byte[size];
        MemoryUtil.memByteBuffer(address, size).get(bytes);
        return bytes;
    }

    public long address() {
        return MemoryUtil.memAddress0(buffer);
    }

    @Override
    public void close() {
        MemoryUtil.memFree(buffer);
    }
}
