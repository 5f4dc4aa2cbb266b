package afterglow.viewport;

/** How light brighter than the screen is shown. shaders/viewport/display.glsl knows these by number. */
public enum ToneMapper {
    CLIP(0),
    SOFT(1),
    FILMIC(2);

    final int number;

    ToneMapper(int number) {
        this.number = number;
    }
}
