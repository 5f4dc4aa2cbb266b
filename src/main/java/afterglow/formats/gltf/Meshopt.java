package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import afterglow.formats.NativeBytes;
import java.nio.ByteBuffer;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Decodes a buffer view of EXT_meshopt_compression or KHR_meshopt_compression. */
final class Meshopt {
    private static final String DAMAGED = "its meshopt data is damaged";

    private Meshopt() {}

    static byte[] decode(ByteBuffer packed, int count, int stride, String mode, String filter) {
        // The library checks the data, but takes these rules of the extension for granted.
        require(
                count > 0
                        && packed.hasRemaining()
                        && switch (mode) {
                            case "ATTRIBUTES" -> stride > 0 && stride <= 256 && stride % 4 == 0;
                            case "TRIANGLES" -> count % 3 == 0 && (stride == 2 || stride == 4);
                            case "INDICES" -> stride == 2 || stride == 4;
                            default -> false;
                        },
                DAMAGED);
        try (var input = NativeBytes.allocate(packed.remaining());
                var output = NativeBytes.allocate(count * stride)) {
            ByteBuffer from = input.buffer().put(0, packed, 0, packed.remaining());
            ByteBuffer to = output.buffer();
            int status = switch (mode) {
                case "ATTRIBUTES" -> MeshOptimizer.meshopt_decodeVertexBuffer(to, count, stride, from);
                case "TRIANGLES" -> MeshOptimizer.meshopt_decodeIndexBuffer(to, count, stride, from);
                default -> MeshOptimizer.meshopt_decodeIndexSequence(to, count, stride, from);
            };
            require(status == 0, DAMAGED);
            unfilter(output.address(), count, stride, filter);
            return NativeBytes.read(output.address(), count * stride);
        }
    }

    private static void unfilter(long data, int count, int stride, String filter) {
        if (filter.equals("OCTAHEDRAL") && (stride == 4 || stride == 8)) {
            MeshOptimizer.nmeshopt_decodeFilterOct(data, count, stride);
        } else if (filter.equals("COLOR") && (stride == 4 || stride == 8)) {
            MeshOptimizer.nmeshopt_decodeFilterColor(data, count, stride);
        } else if (filter.equals("QUATERNION") && stride == 8) {
            MeshOptimizer.nmeshopt_decodeFilterQuat(data, count, stride);
        } else if (filter.equals("EXPONENTIAL") && stride % 4 == 0) {
            MeshOptimizer.nmeshopt_decodeFilterExp(data, count, stride);
        } else {
            require(filter.equals("NONE"), DAMAGED);
        }
    }
}
