package afterglow.viewport;

/** What a pane shows. */
public enum View {
    FINAL("Final", "Direct light plus the baked bounce light: what the game will show."),
    DIRECT("Direct", "Direct light alone, as without a bake."),
    INDIRECT("Indirect", "The baked bounce light alone."),
    REFERENCE("Reference", "Direct light plus path-traced bounce light: what the bake should look like."),
    REFERENCE_INDIRECT("Reference indirect", "The path-traced bounce light alone."),
    ERROR("Error", "Where the baked bounce light differs from the reference."),
    CLASSICAL(
            "Classical PRT",
            "The older method, for comparison: spherical harmonics at the vertices. It takes every light for a sun."),
    UNDER_MEASURED(
            "Under-measured",
            "Where direct light matters to the bounce light and the points miss it. Optimise moves points there."),
    TEXELS("Texel grid", "The lightmap's texels on the model. Light cannot be finer than these."),
    DENSITY("Texel density", "Which surfaces get more or fewer texels per metre than the rest."),
    REGIONS("Regions", "The regions of the bake. Each has its own basis, and blends into its neighbours."),
    ELEMENT("Basis element", "One element of the basis, chosen with the slider."),
    MATERIAL("Material", "Base colour under even light.");

    private final String label;
    private final String help;

    View(String label, String help) {
        this.label = label;
        this.help = help;
    }

    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public boolean usesBake() {
        return this == FINAL || this == INDIRECT || this == ERROR || this == ELEMENT;
    }

    /** Whether it shows the atlas itself, which needs no bake. */
    public boolean showsAtlas() {
        return this == TEXELS || this == DENSITY;
    }

    public boolean usesReference() {
        return this == REFERENCE || this == REFERENCE_INDIRECT || this == ERROR;
    }
}
