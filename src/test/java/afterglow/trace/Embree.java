package afterglow.trace;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Embree 3 on the same triangles and segments as a {@link TraceScene}, as the peer of the ray benchmark. One thread only. */
final class Embree implements AutoCloseable {
    private static final SymbolLookup LIBRARY = SymbolLookup.libraryLookup("libembree3.so.3", Arena.global());
    private static final MethodHandle INTERSECT = perRay("rtcIntersect1");
    private static final MethodHandle OCCLUDED = perRay("rtcOccluded1");

    // From rtcore_geometry.h, rtcore_buffer.h and rtcore_common.h.
    private static final int TRIANGLES = 0;
    private static final int FLAT_LINEAR_CURVES = 17;
    private static final int INDEX_BUFFER = 0;
    private static final int VERTEX_BUFFER = 1;
    private static final int UINTS = 0x5000;
    private static final int FLOATS = 0x9000;

    /** In floats, within an RTCRayHit. */
    private static final int FAR = 8;

    private static final MemorySegment CONTEXT = Arena.global().allocate(32, 16);
    private static final MemorySegment RAY = Arena.global().allocate(96, 16);

    private final MemorySegment device = (MemorySegment) call("rtcNewDevice", ADDRESS, MemorySegment.NULL);
    private final MemorySegment scene = (MemorySegment) call("rtcNewScene", ADDRESS, device);

    Embree(TraceScene source) {
        CONTEXT.setAtIndex(JAVA_INT, 4, -1);
        float[] corners = new float[9 * source.surfaces().count()];
        IntStream.range(0, corners.length / 3)
                .forEach(i -> source.surfaces().corner(i / 3, i % 3).store(corners, i));
        attach(TRIANGLES, corners, 3, IntStream.range(0, corners.length / 3).toArray(), 3);
        int[] segments = source.curves().segments();
        float[] ends = new float[8 * segments.length];
        for (int i = 0; i < ends.length; i++) {
            int segment = segments[i / 8];
            ends[i] = i % 4 == 3
                    ? source.curves().radius(segment)
                    : (float) source.curves().point(segment + i / 4 % 2).get(i % 4);
        }
        attach(
                FLAT_LINEAR_CURVES,
                ends,
                4,
                IntStream.range(0, segments.length).map(i -> 2 * i).toArray(),
                1);
        call("rtcCommitScene", null, scene);
    }

    private void attach(int type, float[] vertices, int vertexSize, int[] indices, int indexSize) {
        if (indices.length > 0) {
            Object geometry = call("rtcNewGeometry", ADDRESS, device, type);
            fill(geometry, VERTEX_BUFFER, FLOATS, vertexSize, MemorySegment.ofArray(vertices));
            fill(geometry, INDEX_BUFFER, UINTS, indexSize, MemorySegment.ofArray(indices));
            call("rtcCommitGeometry", null, geometry);
            call("rtcAttachGeometry", JAVA_INT, scene, geometry);
            call("rtcReleaseGeometry", null, geometry);
        }
    }

    private static void fill(Object geometry, int buffer, int formats, int size, MemorySegment values) {
        var target = (MemorySegment) call(
                "rtcSetNewGeometryBuffer",
                ADDRESS,
                geometry,
                buffer,
                0,
                formats + size,
                4L * size,
                values.byteSize() / 4 / size);
        target.reinterpret(values.byteSize()).copyFrom(values);
    }

    /** The distance to the first hit, or infinity. A ray is seven floats: origin, direction and the length of its shadow ray. */
    float closest(float[] rays, int at) throws Throwable {
        aim(rays, at, Float.POSITIVE_INFINITY);
        INTERSECT.invokeExact(scene.address(), CONTEXT.address(), RAY.address());
        return RAY.getAtIndex(JAVA_FLOAT, FAR);
    }

    boolean isBlocked(float[] rays, int at) throws Throwable {
        aim(rays, at, rays[at + 6]);
        OCCLUDED.invokeExact(scene.address(), CONTEXT.address(), RAY.address());
        return RAY.getAtIndex(JAVA_FLOAT, FAR) < 0;
    }

    private static void aim(float[] rays, int at, float far) {
        for (int axis = 0; axis < 3; axis++) {
            RAY.setAtIndex(JAVA_FLOAT, axis, rays[at + axis]);
            RAY.setAtIndex(JAVA_FLOAT, 4 + axis, rays[at + 3 + axis]);
        }
        RAY.setAtIndex(JAVA_FLOAT, FAR, far);
        RAY.setAtIndex(JAVA_INT, FAR + 1, -1);
    }

    /** A critical call skips the change of thread state, which would count against Embree. */
    private static MethodHandle perRay(String name) {
        return Linker.nativeLinker()
                .downcallHandle(
                        LIBRARY.findOrThrow(name),
                        FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_LONG),
                        Linker.Option.critical(false));
    }

    private static Object call(String name, MemoryLayout result, Object... arguments) {
        MemoryLayout[] layouts = Arrays.stream(arguments)
                .map(argument ->
                        argument instanceof Integer ? JAVA_INT : argument instanceof Long ? JAVA_LONG : ADDRESS)
                .toArray(MemoryLayout[]::new);
        try {
            return Linker.nativeLinker()
                    .downcallHandle(
                            LIBRARY.findOrThrow(name),
                            result == null
                                    ? FunctionDescriptor.ofVoid(layouts)
                                    : FunctionDescriptor.of(result, layouts))
                    .invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new IllegalStateException(name, e);
        }
    }

    @Override
    public void close() {
        call("rtcReleaseScene", null, scene);
        call("rtcReleaseDevice", null, device);
    }
}
