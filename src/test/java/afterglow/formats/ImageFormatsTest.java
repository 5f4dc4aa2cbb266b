package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Rng;
import afterglow.scene.Texture;
import afterglow.testing.Mutations;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** WebP, TIFF and DDS files by other programs. Their folder's README gives their pixels. */
class ImageFormatsTest {
    private static final Path FOLDER = Path.of("src/test/resources/images");

    /** Of a row, as Pillow decodes what it compressed. */
    private static final List<Integer> BC2_ALPHA = List.of(255, 255, 255, 221, 187, 187, 187, 153);

    private static final List<Integer> BC3_ALPHA = List.of(255, 234, 224, 214, 176, 166, 156, 146);

    static List<String> pictures() {
        return Stream.of(FOLDER.toFile().list())
                .filter(name -> name.matches("(rgb|grey|red).*"))
                .sorted()
                .toList();
    }

    private static byte[] bytes(String name) {
        return FileAccess.read(FOLDER.resolve(name));
    }

    private static Texture decode(String name, byte[] file) {
        return Images.decodeTexture(name, file, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT);
    }

    private static int expected(String name, int x, int y, int channel) {
        if (channel == 3 && name.startsWith("reda-bc")) {
            return (name.contains("bc2") ? BC2_ALPHA : BC3_ALPHA).get(x);
        }
        if (channel == 3) {
            return name.matches("(rgb|grey|red)a.*") ? 255 - 17 * x : 255;
        }
        if (name.startsWith("grey")) {
            return 30 * x + y;
        }
        return (name.startsWith("red") ? List.of(230, 20, 20) : List.of(30 * x + 10, 40 * y + 20, 200)).get(channel);
    }

    @ParameterizedTest
    @MethodSource("pictures")
    void itHasThePixelsThatWereSaved(String name) {
        Texture texture = Images.readTexture(FOLDER.resolve(name));

        assertThat(List.of(texture.width(), texture.height())).containsExactly(8, 6);
        // Block compression keeps five bits of a colour.
        int colourError = name.contains("-bc") ? 7 : name.startsWith("red") ? 2 : 0;
        for (int i = 0; i < 4 * 8 * 6; i++) {
            assertThat(texture.rgba()[i] & 0xFF)
                    .as("pixel %d, channel %d", i / 4, i % 4)
                    .isCloseTo(expected(name, i / 4 % 8, i / 4 / 8, i % 4), within(i % 4 == 3 ? 0 : colourError));
        }
        assertThat(Images.isPng(texture.encoded())).isTrue();
        assertThat(decode(name, texture.encoded()).rgba()).isEqualTo(texture.rgba());
        assertThat(Images.EXTENSIONS).contains(FileAccess.extension(Path.of(name)));
    }

    @Test
    void aPlainColourIsReadHoweverWellItCompresses() {
        assertThat(ImageIoReaders.decode("plain", bytes("plain-2048.webp")).rgba())
                .hasSize(4 * 2048 * 2048)
                .endsWith(230, 20, 20, 255);
    }

    @Test
    void aBlockOfBc3HasFourColoursInEitherOrderOfItsEnds() {
        byte[] file = bytes("reda-bc3.dds");
        LittleEndian.wrap(file)
                .putChar(136, (char) 0)
                .putChar(138, (char) 0xFFFF)
                .putInt(140, -1);

        assertThat(decode("ends.dds", file).rgba()).startsWith(170, 170, 170);
    }

    @ParameterizedTest
    @CsvSource({"bc5.dds, BC5", "cmyk.tif, CMYK"})
    void aKindThatIsNotReadIsNamed(String name, String kind) {
        assertThatThrownBy(() -> Images.readTexture(FOLDER.resolve(name)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, kind);
    }

    @ParameterizedTest
    @CsvSource({"rgb.dds, 16", "rgb.tif, 18"})
    void aWidthBeyondTheLimitIsRefused(String name, int widthOffset) {
        byte[] file = bytes(name);
        LittleEndian.wrap(file).putInt(widthOffset, 1_000_000_000);

        assertThatThrownBy(() -> decode(name, file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, "1000000000 x 6", "limit");
    }

    @ParameterizedTest
    @MethodSource("pictures")
    void aTruncatedFileIsRefusedUnlessAllPixelsAreThere(String name) {
        byte[] whole = bytes(name);
        byte[] pixels = decode(name, whole).rgba();
        for (int length = 0; length < whole.length; length++) {
            try {
                assertThat(decode(name, Arrays.copyOf(whole, length)).rgba())
                        .as("%d bytes", length)
                        .isEqualTo(pixels);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(name);
            }
        }
    }

    @Property(tries = 30, seed = "1")
    void aFileWithWrongBytesIsReadOrRefusedByName(@ForAll long seed) {
        var rng = new Rng(seed);
        for (String name : pictures()) {
            try {
                Texture texture = decode(name, Mutations.ofBytes(bytes(name), rng));
                assertThat(texture.rgba()).isNotEmpty().hasSize(4 * texture.width() * texture.height());
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(name);
            }
        }
    }
}
