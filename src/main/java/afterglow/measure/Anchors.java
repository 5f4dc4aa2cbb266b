package afterglow.measure;

import afterglow.base.LittleEndian;
import afterglow.scene.Blueprint;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The triangle under each measurement sample, on which it rides as the model moves. A sample off the surface stays still. */
public final class Anchors {
    private final MeasurementPoints rest;
    private final List<Optional<TraceScene.Pick>> picks;

    public Anchors(MeasurementPoints points, TraceScene atRest) {
        rest = points;
        double height = 3e-4 * atRest.model().bounds().radius();
        picks = points.samples().stream()
                .map(sample -> atRest.pick(
                                sample.position().plus(sample.normal().times(height)),
                                sample.normal().times(-1))
                        .filter(pick -> pick.mesh() < atRest.model().meshes().size()
                                && pick.point().position().distance(sample.position()) < 10 * height))
                .toList();
    }

    public MeasurementPoints on(Model posed) {
        List<SurfacePoint> samples = IntStream.range(0, picks.size())
                .mapToObj(i -> picks.get(i)
                        .map(pick -> {
                            Mesh mesh = posed.meshes().get(pick.mesh());
                            return new SurfacePoint(
                                    interpolate(mesh.positions(), mesh, pick),
                                    interpolate(mesh.normals(), mesh, pick)
                                            .normalized()
                                            .times(
                                                    pick.point()
                                                                            .normal()
                                                                            .dot(rest.samples()
                                                                                    .get(i)
                                                                                    .normal())
                                                                    < 0
                                                            ? -1
                                                            : 1),
                                    rest.samples().get(i).albedo());
                        })
                        .orElse(rest.samples().get(i)))
                .toList();
        return new MeasurementPoints(samples, rest.supersampling(), rest.lift(), rest.shadowed());
    }

    private static Vec3 interpolate(float[] values, Mesh mesh, TraceScene.Pick pick) {
        int corner = 3 * pick.triangle();
        return Vec3.at(values, mesh.indices()[corner])
                .times(1 - pick.u() - pick.v())
                .plus(Vec3.at(values, mesh.indices()[corner + 1]).times(pick.u()))
                .plus(Vec3.at(values, mesh.indices()[corner + 2]).times(pick.v()));
    }

    /** For each sample the mesh, or -1, and the triangle as ints; then the weights of its second and third corner as floats. */
    public byte[] toBytes() {
        return toBytes((_, pick) -> Optional.of(pick));
    }

    /**
     * For the artist's own scene, whose rest pose need not be the model's. The triangle is complemented if the sample lies on
     * its back, and a mirrored mesh has its second and third corner the other way round.
     */
    public byte[] toBytes(Model model, List<Blueprint.Place> places) {
        return toBytes((sample, pick) -> {
            boolean mirrored = places.get(pick.mesh()).mirrored();
            return Optional.of(new TraceScene.Pick(
                            pick.point(),
                            pick.mesh(),
                            pick.point().normal().dot(sample.normal()) < 0 ? ~pick.triangle() : pick.triangle(),
                            mirrored ? pick.v() : pick.u(),
                            mirrored ? pick.u() : pick.v()))
                    .filter(_ -> model.meshes().get(pick.mesh()).sources() != null);
        });
    }

    private byte[] toBytes(BiFunction<SurfacePoint, TraceScene.Pick, Optional<TraceScene.Pick>> stored) {
        byte[] bytes = new byte[16 * picks.size()];
        ByteBuffer out = LittleEndian.wrap(bytes);
        for (int i = 0; i < picks.size(); i++) {
            SurfacePoint sample = rest.samples().get(i);
            picks.get(i)
                    .flatMap(pick -> stored.apply(sample, pick))
                    .ifPresentOrElse(
                            pick -> out.putInt(pick.mesh())
                                    .putInt(pick.triangle())
                                    .putFloat(pick.u())
                                    .putFloat(pick.v()),
                            () -> out.putInt(-1).putInt(0).putLong(0));
        }
        return bytes;
    }
}
