package afterglow.scenario;

/**
 * The range of spot cones that a group draws from.
 *
 * @param narrowest the outer angle in degrees from the axis, as is {@code widest}
 * @param innerShare the inner angle as a share of the outer
 */
public record Cone(double narrowest, double widest, double innerShare) {
    public static final Cone DEFAULT = new Cone(20, 35, 0.6);
}
