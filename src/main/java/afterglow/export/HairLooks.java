package afterglow.export;

import afterglow.base.LittleEndian;
import afterglow.base.Workers;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.trace.BounceLobe;
import afterglow.trace.FibreTable;
import java.nio.ByteBuffer;

/** Writes hair.bin: how the direct and the bounced light of each set of strands depend on the view. docs/package.md specifies it. */
final class HairLooks {
    private static final int TEXELS = FibreTable.VIEWS * FibreTable.LIGHTS * FibreTable.AROUND;
    private static final int SET_BYTES = Integer.BYTES + 3 * BounceLobe.TERMS * Float.BYTES + 4 * TEXELS * Short.BYTES;

    private HairLooks() {}

    static byte[] encode(Model model, Workers workers) {
        byte[] bytes = new byte[Math.multiplyExact(model.strands().size(), SET_BYTES)];
        ByteBuffer file = LittleEndian.wrap(bytes);
        int mesh = model.meshes().size();
        for (Strands set : model.strands()) {
            file.putInt(mesh++);
            for (Vec3 weight : BounceLobe.of(set, workers).weights()) {
                file.putFloat((float) weight.x()).putFloat((float) weight.y()).putFloat((float) weight.z());
            }
            float[] rgb = FibreTable.of(set).rgb();
            for (int i = 0; i < 4 * TEXELS; i++) {
                file.putShort(Float.floatToFloat16(i % 4 == 3 ? 1 : rgb[i - i / 4]));
            }
        }
        return bytes;
    }
}
