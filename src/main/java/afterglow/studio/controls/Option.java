package afterglow.studio.controls;

/** One of a few choices. With an icon it is shown as that icon alone. */
public record Option<T>(T value, String name, String icon, String help) {
    public static <T> Option<T> of(T value, String name, String help) {
        return new Option<>(value, name, "", help);
    }
}
