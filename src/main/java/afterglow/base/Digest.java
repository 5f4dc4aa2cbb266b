package afterglow.base;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A hash of the inputs of a result, under which that result can be kept. */
public final class Digest {
    private final MessageDigest sha;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Adds values by their text, which must describe them wholly, as that of a number or a plain record does. */
    public Digest addValues(Object... values) {
        for (Object value : values) {
            add(value.toString().getBytes(StandardCharsets.UTF_8));
        }
        return this;
    }

    public Digest add(float @Nullable [] values) {
        return add(values == null ? new byte[0] : LittleEndian.bytes(values));
    }

    public Digest add(byte[] bytes) {
        sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        sha.update(bytes);
        return this;
    }

    public String finish() {
        return HexFormat.of().formatHex(sha.digest(), 0, 16);
    }
}
