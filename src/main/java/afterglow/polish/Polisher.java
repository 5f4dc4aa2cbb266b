package afterglow.polish;

import afterglow.atlas.Lightmap;
import afterglow.receiver.Receiver;
import java.util.stream.IntStream;

/** Takes noise and seams out of anything that is stored in texels. Any thread may use it. */
@FunctionalInterface
public interface Polisher {
    Polisher NONE = _ -> {};

    record Options(boolean denoise, boolean stitch) {
        public boolean doAnything() {
            return denoise || stitch;
        }
    }

    void polish(Field field);

    /** Planes with a value for each texel of a receiver, and others beside. */
    default void polish(float[][] planes, Receiver receiver) {
        if (equals(NONE)) {
            return;
        }
        Field field = Field.zero(IntStream.range(receiver.from(), receiver.to()).toArray(), planes.length);
        for (int i = 0; i < field.values().length; i++) {
            field.values()[i] = planes[i % planes.length][receiver.from() + i / planes.length];
        }
        polish(field);
        for (int i = 0; i < field.values().length; i++) {
            planes[i % planes.length][receiver.from() + i / planes.length] = field.values()[i];
        }
    }

    default Lightmap polished(Lightmap lightmap) {
        var field = new Field(
                IntStream.range(0, lightmap.coverage().texelCount()).toArray(),
                3,
                lightmap.rgb().clone());
        polish(field);
        for (int i = 0; i < field.values().length; i++) {
            field.values()[i] = Math.max(0, field.values()[i]);
        }
        return new Lightmap(lightmap.coverage(), field.values());
    }
}
