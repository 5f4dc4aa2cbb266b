package afterglow.base;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Arrays as they are stored in files. */
public final class LittleEndian {
    private LittleEndian() {}

    public static ByteBuffer buffer(int size) {
        return wrap(new byte[size]);
    }

    public static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static byte[] bytes(float[] values) {
        byte[] bytes = new byte[Float.BYTES * values.length];
        wrap(bytes).asFloatBuffer().put(values);
        return bytes;
    }

    public static byte[] bytes(int[] values) {
        byte[] bytes = new byte[Integer.BYTES * values.length];
        wrap(bytes).asIntBuffer().put(values);
        return bytes;
    }

    public static float[] floats(byte[] bytes) {
        float[] values = new float[bytes.length / Float.BYTES];
        wrap(bytes).asFloatBuffer().get(values);
        return values;
    }

    public static int[] ints(byte[] bytes) {
        int[] values = new int[bytes.length / Integer.BYTES];
        wrap(bytes).asIntBuffer().get(values);
        return values;
    }
}
