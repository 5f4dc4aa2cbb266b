package afterglow.trace;

import afterglow.base.Progress;
import afterglow.scene.Cutaway;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model made ready for rays. Any number of threads may use it. */
public final class TraceScene {
    /** In model radii: about a hundred times the rounding error of a position. */
    public static final double RAY_OFFSET = 1e-5;

    private static final double BOX_PADDING = 2e-6;

    private final Model model;
    private final boolean hasGlass;
    private final Surfaces surfaces;
    private final Curves curves;
    private final Bvh bvh;
    private final TraceScene outline;
    private @Nullable TraceScene lastPosed;
    private Moment lastTime = Moment.REST;

    /** Where a ray meets the model. The point's normal is that of the front, whichever side was met. */
    public record Pick(SurfacePoint point, int mesh, int triangle, float u, float v) {}

    public TraceScene(Model model, Progress progress) {
        this.model = model;
        hasGlass = model.hasGlass();
        surfaces = new Surfaces(model);
        curves = new Curves(model);
        outline = model.strands().isEmpty() ? this : new TraceScene(model.outline(), progress.part(0, 0));
        bvh = new BvhBuilder(
                        new Primitives(surfaces, curves),
                        (float) (BOX_PADDING * model.bounds().radius()),
                        progress)
                .build();
    }

    public Model model() {
        return model;
    }

    /** The scene of {@link Model#outline}. Picking, aiming and measuring use it, since strands have no surface. */
    public TraceScene outline() {
        return outline;
    }

    /** The scene's dearest {@link #pathCost(Scattering.Kind)}. */
    public int pathCost() {
        return Stream.concat(
                        model.meshes().stream().map(Mesh::material),
                        model.strands().stream().map(Strands::material))
                .mapToInt(material -> pathCost(material.kind()))
                .max()
                .orElseThrow();
    }

    /** Roughly how many times longer a path takes from a kind of material than from an opaque surface. */
    public static int pathCost(Scattering.Kind kind) {
        return switch (kind) {
            case SURFACE -> 1;
            case SUBSURFACE -> 4;
            case HAIR -> 256;
        };
    }

    /** The scene at a moment of the model's animation. The last one is kept, since lightings come pose by pose. */
    public synchronized TraceScene at(Moment time) {
        if (model.clip() == null) {
            return this;
        }
        if (lastPosed == null || !time.equals(lastTime)) {
            lastPosed = new TraceScene(model.posed(time), Progress.NONE);
            lastTime = time;
        }
        return lastPosed;
    }

    Curves curves() {
        return curves;
    }

    /** The point of a triangle with the given weights of its second and third corner. */
    SurfacePoint pointOn(int triangle, float u, float v) {
        var hit = new SurfaceHit();
        surfaces.locate(triangle, u, v, hit);
        return describe(hit);
    }

    /** The first surface along a ray. */
    public Optional<Pick> pick(Vec3 origin, Vec3 direction) {
        return outline.pick(origin, direction, false, Cutaway.NONE);
    }

    /** The first surface along a ray that a viewer would draw: the backs of one-sided faces are passed through. */
    public Optional<Pick> pickVisible(Vec3 origin, Vec3 direction) {
        return pickVisible(origin, direction, Cutaway.NONE);
    }

    public Optional<Pick> pickVisible(Vec3 origin, Vec3 direction, Cutaway cutaway) {
        return outline.pick(origin, direction, true, cutaway);
    }

    private Optional<Pick> pick(Vec3 origin, Vec3 direction, boolean cull, Cutaway cutaway) {
        RayCaster caster = newCaster();
        var hit = new SurfaceHit();
        Vec3 start = origin.minus(model.bounds().center());
        caster.startAt((float) start.x(), (float) start.y(), (float) start.z());
        while (caster.findClosest((float) direction.x(), (float) direction.y(), (float) direction.z(), hit)) {
            int mesh = surfaces.meshOf(hit.triangle);
            Mesh met = model.meshes().get(mesh);
            if ((!cull || !hit.back || met.material().doubleSided())
                    && cutaway.shows(
                            met.name(),
                            new Vec3(hit.x, hit.y, hit.z).plus(model.bounds().center()))) {
                if (hit.back) {
                    hit.turnOver();
                }
                return Optional.of(new Pick(describe(hit), mesh, surfaces.indexInMesh(hit.triangle), hit.u, hit.v));
            }
            caster.startFrom(hit, -1);
        }
        return Optional.empty();
    }

    /** The brightest channel of {@link #tintedIrradiance}. */
    public float[] irradiance(Light light, List<SurfacePoint> points, double lift, boolean shadowed) {
        float[] rgb = tintedIrradiance(light, points, lift, shadowed);
        float[] brightest = new float[points.size()];
        for (int i = 0; i < brightest.length; i++) {
            brightest[i] = Math.max(rgb[3 * i], Math.max(rgb[3 * i + 1], rgb[3 * i + 2]));
        }
        return brightest;
    }

    /** The RGB irradiance that a punctual light, taken as white, gives each point, seen from {@code lift} above the point. */
    public float[] tintedIrradiance(Light light, List<SurfacePoint> points, double lift, boolean shadowed) {
        RayCaster caster = shadowed ? newCaster() : null;
        if (caster != null) {
            caster.coherent = true;
        }
        Emitter emitter = emitter(light);
        var hit = new SurfaceHit();
        var sample = new LightSample();
        float[] result = new float[3 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            Vec3 normal = points.get(i).normal();
            Vec3 position =
                    points.get(i).position().minus(model.bounds().center()).plus(normal.times(lift));
            hit.x = (float) position.x();
            hit.y = (float) position.y();
            hit.z = (float) position.z();
            hit.faceX = hit.normalX = (float) normal.x();
            hit.faceY = hit.normalY = (float) normal.y();
            hit.faceZ = hit.normalZ = (float) normal.z();
            float cosine = emitter.sample(hit, 0.5f, 0.5f, sample) ? sample.cosineAt(hit, caster, false) : 0;
            if (cosine > 0) {
                result[3 * i] = sample.red * cosine;
                result[3 * i + 1] = sample.green * cosine;
                result[3 * i + 2] = sample.blue * cosine;
            }
        }
        return result;
    }

    SurfacePoint describe(SurfaceHit hit) {
        surfaces.colour(hit);
        return new SurfacePoint(
                new Vec3(hit.x, hit.y, hit.z).plus(model.bounds().center()),
                new Vec3(hit.normalX, hit.normalY, hit.normalZ),
                new Vec3(hit.red, hit.green, hit.blue));
    }

    Surfaces surfaces() {
        return surfaces;
    }

    RayCaster newCaster() {
        return new RayCaster(
                bvh, surfaces, curves, (float) (RAY_OFFSET * model.bounds().radius()));
    }

    Emitter emitter(Light light) {
        return Emitter.of(light, model.bounds(), hasGlass);
    }
}
