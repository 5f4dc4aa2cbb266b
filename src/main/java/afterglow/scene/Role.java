package afterglow.scene;

/** What a mesh is for, which decides its part in a bake. */
public enum Role {
    /** It blocks and bounces light, and gets a lightmap. */
    SURFACE,
    /** Scenery far larger than the rest. It blocks and bounces light, and takes no texels. */
    BACKDROP,
    /** It lies on another surface: it colours the bounce there, and casts no shadow. */
    DECAL,
    /** A lower level of detail of another mesh. It gets a lightmap, and no ray meets it. */
    DETAIL,
    SKY,
    COLLISION,
    HIDDEN;

    public boolean isBaked() {
        return this != SKY && this != COLLISION && this != HIDDEN;
    }

    public boolean canBeLit() {
        return isBaked() && this != BACKDROP;
    }

    public boolean castsShadows() {
        return this == SURFACE || this == BACKDROP;
    }
}
