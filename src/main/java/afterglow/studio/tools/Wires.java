package afterglow.studio.tools;

import afterglow.scenario.Region;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.viewport.Stroke;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Outlines made of strokes. */
final class Wires {
    private static final int SEGMENTS = 48;
    private static final double WIDTH = 1.3;

    private Wires() {}

    static Stream<Stroke> circle(Vec3 center, Vec3 axis, double radius, Vec3 color) {
        return arc(center, axis, axis.perpendicular().times(radius), 2 * Math.PI, color);
    }

    static Stream<Stroke> arc(Vec3 center, Vec3 axis, Vec3 start, double radians, Vec3 color) {
        IntFunction<Vec3> point = i -> center.plus(start.turned(axis, radians * i / SEGMENTS));
        return IntStream.range(0, SEGMENTS).mapToObj(i -> line(point.apply(i), point.apply(i + 1), color));
    }

    static Stroke line(Vec3 from, Vec3 to, Vec3 color) {
        return Stroke.line(from, to, color, WIDTH);
    }

    static Stream<Stroke> region(Region.Fixed region, Vec3 color) {
        return switch (region) {
            case Region.Shell shell ->
                Stream.concat(
                        dome(shell, shell.outerRadius(), color),
                        dome(shell, shell.innerRadius(), color).map(stroke -> stroke.faded(0.45)));
            case Region.Box box -> box(box, color);
            case Region.Disc disc -> circle(disc.center(), disc.normal().normalized(), disc.radius(), color);
        };
    }

    private static Stream<Stroke> dome(Region.Shell shell, double radius, Vec3 color) {
        double lowest = Math.toRadians(shell.lowestElevation());
        Stream<Stroke> rim = circle(
                shell.center().plus(Vec3.Y.times(radius * Math.sin(lowest))), Vec3.Y, radius * Math.cos(lowest), color);
        return Stream.concat(
                rim,
                Stream.of(Vec3.X, Vec3.Z)
                        .flatMap(axis -> arc(
                                shell.center(),
                                axis,
                                Vec3.Y.times(radius).turned(axis, lowest - Math.PI / 2),
                                Math.PI - 2 * lowest,
                                color)));
    }

    private static Stream<Stroke> box(Region.Box box, Vec3 color) {
        IntFunction<Vec3> corner =
                bits -> box.center().plus(Vec3.of(axis -> box.size().get(axis) * ((bits >> axis & 1) - 0.5)));
        return IntStream.range(0, 8)
                .boxed()
                .flatMap(bits -> IntStream.of(1, 2, 4)
                        .filter(bit -> (bits & bit) == 0)
                        .mapToObj(bit -> line(corner.apply(bits), corner.apply(bits | bit), color)));
    }

    /** A spot light's cone, as long as {@code reach}. */
    static Stream<Stroke> cone(Light light, double reach, Vec3 color) {
        Vec3 axis = light.direction();
        Vec3 end = light.position().plus(axis.times(reach * Math.cos(light.outerConeAngle())));
        Vec3 spoke = axis.perpendicular().times(reach * Math.sin(light.outerConeAngle()));
        return Stream.concat(
                circle(end, axis, spoke.length(), color),
                IntStream.range(0, 4)
                        .mapToObj(i -> line(light.position(), end.plus(spoke.turned(axis, i * Math.PI / 2)), color)));
    }

    /** An area light's outline; nothing for other lights. */
    static Stream<Stroke> panel(Light light, Vec3 color) {
        IntFunction<Vec3> corner = i -> light.pointOn((i + 1) % 4 < 2 ? -0.5 : 0.5, i % 4 < 2 ? -0.5 : 0.5);
        return IntStream.range(0, light.type() == Light.Type.AREA ? 4 : 0)
                .mapToObj(i -> line(corner.apply(i), corner.apply(i + 1), color));
    }
}
