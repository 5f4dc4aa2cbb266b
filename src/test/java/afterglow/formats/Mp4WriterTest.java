package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.jcodec.api.FrameGrab;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.scale.Yuv420jToRgb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Mp4WriterTest {
    @Test
    void framesComeBackInOrderWithTheirColours(@TempDir Path folder) throws Exception {
        // Not whole macroblocks, and more frames than lie between two keys.
        int width = 70;
        int height = 38;
        var writer = new Mp4Writer(width, height, 25);
        for (int frame = 0; frame < 30; frame++) {
            int[] argb = new int[width * height];
            Arrays.fill(argb, 0xFF000000 | (8 * frame) << 16 | 0x4010);
            writer.add(argb);
        }
        writer.write(folder.resolve("film.mp4"));

        try (var channel = NIOUtils.readableChannel(folder.resolve("film.mp4").toFile())) {
            FrameGrab grab = FrameGrab.createFrameGrab(channel);
            assertThat(grab.getVideoTrack().getMeta().getTotalDuration()).isCloseTo(1.2, within(1e-6));
            for (int frame = 0; frame < 30; frame++) {
                var yuv = grab.getNativeFrame();
                var rgb = Picture.create(yuv.getWidth(), yuv.getHeight(), ColorSpace.RGB);
                new Yuv420jToRgb().transform(yuv, rgb);
                int[] expected = {8 * frame, 0x40, 0x10};
                for (int channelIndex = 0; channelIndex < 3; channelIndex++) {
                    assertThat(rgb.getPlaneData(0)[channelIndex] + 128).isCloseTo(expected[channelIndex], within(4));
                }
            }
        }
    }
}
