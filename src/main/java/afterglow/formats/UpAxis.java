package afterglow.formats;

/** The axis that points up in a model file. Afterglow turns it to Y. */
public enum UpAxis {
    Y,
    Z
}
