package afterglow.trace;

import afterglow.scene.BackFaces;
import afterglow.scene.Bounds;
import afterglow.scene.Clarity;
import afterglow.scene.Emission;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import org.jspecify.annotations.Nullable;

/** A model's triangles in one flat array. Positions are relative to the model's centre, where floats are densest. */
final class Surfaces {
    // Where each part of a triangle's record starts. The attributes are stored as a value and two differences.
    private static final int POSITION = 0;
    private static final int NORMAL = 9;
    private static final int FACE_NORMAL = 18;
    private static final int UV = 21;
    private static final int STRIDE = 27;

    /** Keeps a point off its triangle's edges, where it would be on the wrong side of an adjoining wall. */
    private static final float EDGE_MARGIN = 2e-5f;

    private final float[] data;
    private final int[] meshOf;
    private final int[] firstTriangles;
    /** For each mesh, how many {@link BackFaces} it ends with. */
    private final int[] backFaces;

    private final Mesh[] meshes;
    private final boolean plain;
    private final double radius;

    /** For each mesh, whether it {@linkplain Model#isOutlying reaches past the bounds}. */
    private final boolean[] outlying;

    /** For each lower level of detail, where its finer one may be, relative to the model's centre. */
    private final @Nullable Bounds[] surroundings;

    private final @Nullable Medium[] media;

    Surfaces(Model model) {
        meshes = model.meshes().toArray(Mesh[]::new);
        plain = model.meshes().stream()
                .noneMatch(
                        mesh -> mesh.material().hasHoles() || mesh.material().isClear() || mesh.role() == Role.DECAL);
        radius = model.bounds().radius();
        outlying = new boolean[meshes.length];
        surroundings = new Bounds[meshes.length];
        backFaces = model.meshes().stream().mapToInt(BackFaces::count).toArray();
        media = new Medium[meshes.length];
        meshOf = new int[model.triangleCount()];
        firstTriangles = new int[meshes.length];
        data = new float[STRIDE * meshOf.length];
        int triangle = 0;
        for (int m = 0; m < meshes.length; m++) {
            firstTriangles[m] = triangle;
            outlying[m] = model.isOutlying(meshes[m]);
            surroundings[m] = meshes[m].role() == Role.DETAIL
                    ? surroundingsOf(meshes[m], model.bounds().center())
                    : null;
            media[m] = meshes[m].material().scattering() instanceof Scattering.Subsurface volume
                    ? Medium.of(volume, model.bounds())
                    : null;
            for (int local = 0; local < meshes[m].triangleCount(); local++) {
                meshOf[triangle] = m;
                store(STRIDE * triangle++, meshes[m], local, model.bounds().center());
            }
        }
    }

    private static Bounds surroundingsOf(Mesh mesh, Vec3 center) {
        Bounds own = Bounds.of(mesh.positions());
        Vec3 margin = Vec3.ONE.times(0.1 * own.radius());
        return new Bounds(
                own.min().minus(margin).minus(center), own.max().plus(margin).minus(center));
    }

    private void store(int at, Mesh mesh, int triangle, Vec3 center) {
        storeAttribute(at + POSITION, mesh.positions(), 3, mesh.indices(), triangle);
        storeAttribute(at + NORMAL, mesh.normals(), 3, mesh.indices(), triangle);
        storeAttribute(at + UV, mesh.uvs(), 2, mesh.indices(), triangle);
        mesh.corner(triangle, 0).minus(center).store(data, (at + POSITION) / 3);
        mesh.areaVector(triangle).normalized().store(data, (at + FACE_NORMAL) / 3);
    }

    private void storeAttribute(int at, float[] values, int size, int[] indices, int triangle) {
        for (int i = 0; i < size; i++) {
            data[at + i] = values[size * indices[3 * triangle] + i];
            data[at + size + i] = values[size * indices[3 * triangle + 1] + i] - data[at + i];
            data[at + 2 * size + i] = values[size * indices[3 * triangle + 2] + i] - data[at + i];
        }
    }

    int count() {
        return meshOf.length;
    }

    int indexInMesh(int triangle) {
        return triangle - firstTriangles[meshOf[triangle]];
    }

    int meshOf(int triangle) {
        return meshOf[triangle];
    }

    /** The triangle that is the other side of this one, or else itself. */
    int twinOf(int triangle) {
        int mesh = meshOf[triangle];
        int fromEnd = firstTriangles[mesh] + meshes[mesh].triangleCount() - triangle;
        return fromEnd > 2 * backFaces[mesh]
                ? triangle
                : triangle + (fromEnd > backFaces[mesh] ? backFaces[mesh] : -backFaces[mesh]);
    }

    /** What lies behind a triangle, if that is translucent. */
    @Nullable
    Medium mediumOf(int triangle) {
        return media[meshOf[triangle]];
    }

    Vec3 corner(int triangle, int corner) {
        Vec3 first = Vec3.at(data, (STRIDE * triangle + POSITION) / 3);
        return corner == 0 ? first : first.plus(edge(triangle, corner));
    }

    /** From the first corner to corner 1 or 2. */
    Vec3 edge(int triangle, int corner) {
        return Vec3.at(data, (STRIDE * triangle + POSITION) / 3 + corner);
    }

    double area(int triangle) {
        return edge(triangle, 1).cross(edge(triangle, 2)).length() / 2;
    }

    Role roleOf(int triangle) {
        return meshes[meshOf[triangle]].role();
    }

    boolean isOutlying(int triangle) {
        return outlying[meshOf[triangle]];
    }

    /** How many cells and points a triangle deserves for its area. Far scenery counts as large as it looks from the model. */
    double importance(int triangle) {
        if (!isOutlying(triangle)) {
            return roleOf(triangle) == Role.DETAIL ? 0 : 1;
        }
        Vec3 middle = corner(triangle, 0)
                .plus(corner(triangle, 1))
                .plus(corner(triangle, 2))
                .times(1.0 / 3);
        double nearness = radius / middle.length();
        double cosine = Math.abs(middle.normalized().dot(Vec3.at(data, (STRIDE * triangle + FACE_NORMAL) / 3)));
        return Math.min(1, nearness * nearness * Math.max(cosine, nearness / 4));
    }

    /** Whether a ray from a lower level of detail meets the inside of what that stands for. */
    boolean enclosesDetail(int start, SurfaceHit hit) {
        Bounds around = surroundings[meshOf[start]];
        return around != null
                && (hit.back || twinOf(hit.triangle) < hit.triangle)
                && around.holds(new Vec3(hit.x, hit.y, hit.z));
    }

    /** Whether every face stops every ray. */
    boolean isPlain() {
        return plain;
    }

    boolean isClear(int triangle) {
        return !plain && materialOf(triangle).isClear();
    }

    boolean facesAgainst(int triangle, float x, float y, float z) {
        int at = STRIDE * triangle + FACE_NORMAL;
        return data[at] * x + data[at + 1] * y + data[at + 2] * z < 0;
    }

    /** Multiplies RGB by what crosses a {@linkplain #isClear clear} face. */
    void tint(int triangle, float u, float v, float[] rgb) {
        Material material = materialOf(triangle);
        Texture texture = material.texture();
        float coverage = coverage(triangle, u, v);
        float transmission = transmission(triangle, u, v);
        for (int channel = 0; channel < 3; channel++) {
            float color = (float) material.baseColor().get(channel)
                    * (texture == null
                            ? 1
                            : Srgb.byteToLinear(texture.rgba()[pixel(texture, triangle, u, v) + channel]));
            rgb[channel] *= Clarity.passed(coverage, transmission, color);
        }
    }

    private float coverage(int triangle, float u, float v) {
        Material material = materialOf(triangle);
        return material.clarity().blended()
                ? (float) material.clarity().alpha() * share(material.texture(), 3, triangle, u, v)
                : 1;
    }

    private float transmission(int triangle, float u, float v) {
        Clarity clarity = materialOf(triangle).clarity();
        return (float) clarity.transmission() * share(clarity.transmissionMap(), 0, triangle, u, v);
    }

    private float share(@Nullable Texture texture, int channel, int triangle, float u, float v) {
        return texture == null ? 1 : (texture.rgba()[pixel(texture, triangle, u, v) + channel] & 0xFF) / 255f;
    }

    /** Fills in the position and the normals of the front side. */
    void locate(int triangle, float rawU, float rawV, SurfaceHit hit) {
        float u = EDGE_MARGIN + rawU * (1 - 3 * EDGE_MARGIN);
        float v = EDGE_MARGIN + rawV * (1 - 3 * EDGE_MARGIN);
        int at = STRIDE * triangle;
        hit.strand = -1;
        hit.triangle = triangle;
        hit.u = u;
        hit.v = v;
        hit.back = false;
        hit.x = interpolate(at + POSITION, 3, u, v);
        hit.y = interpolate(at + POSITION + 1, 3, u, v);
        hit.z = interpolate(at + POSITION + 2, 3, u, v);
        hit.faceX = data[at + FACE_NORMAL];
        hit.faceY = data[at + FACE_NORMAL + 1];
        hit.faceZ = data[at + FACE_NORMAL + 2];
        float x = interpolate(at + NORMAL, 3, u, v);
        float y = interpolate(at + NORMAL + 1, 3, u, v);
        float z = interpolate(at + NORMAL + 2, 3, u, v);
        float scale = 1 / (float) Math.sqrt(x * x + y * y + z * z + Float.MIN_NORMAL);
        hit.normalX = x * scale;
        hit.normalY = y * scale;
        hit.normalZ = z * scale;
    }

    /** Fills in the albedo of a located hit. */
    void colour(SurfaceHit hit) {
        Mesh mesh = meshes[meshOf[hit.triangle]];
        paint(hit, mesh.material().baseColor(), mesh.material().texture());
        if (isClear(hit.triangle)) {
            float matt = coverage(hit.triangle, hit.u, hit.v) * (1 - transmission(hit.triangle, hit.u, hit.v));
            hit.red *= matt;
            hit.green *= matt;
            hit.blue *= matt;
        }
        float[] colors = mesh.colors();
        if (colors != null) {
            int corner = 3 * indexInMesh(hit.triangle);
            int a = 3 * mesh.indices()[corner];
            int b = 3 * mesh.indices()[corner + 1];
            int c = 3 * mesh.indices()[corner + 2];
            float w = 1 - hit.u - hit.v;
            hit.red *= w * colors[a] + hit.u * colors[b] + hit.v * colors[c];
            hit.green *= w * colors[a + 1] + hit.u * colors[b + 1] + hit.v * colors[c + 1];
            hit.blue *= w * colors[a + 2] + hit.u * colors[b + 2] + hit.v * colors[c + 2];
        }
    }

    Material materialOf(int triangle) {
        return meshes[meshOf[triangle]].material();
    }

    /** Fills in the radiance that a located hit gives off, in place of its albedo. */
    void emit(SurfaceHit hit) {
        Emission emission = materialOf(hit.triangle).emission();
        paint(hit, emission.color(), emission.texture());
    }

    private void paint(SurfaceHit hit, Vec3 base, @Nullable Texture texture) {
        hit.red = (float) base.x();
        hit.green = (float) base.y();
        hit.blue = (float) base.z();
        if (texture != null) {
            int pixel = pixel(texture, hit.triangle, hit.u, hit.v);
            hit.red *= Srgb.byteToLinear(texture.rgba()[pixel]);
            hit.green *= Srgb.byteToLinear(texture.rgba()[pixel + 1]);
            hit.blue *= Srgb.byteToLinear(texture.rgba()[pixel + 2]);
        }
    }

    /** False in the holes of an alpha mask. */
    boolean isSolid(int triangle, float u, float v) {
        if (plain) {
            return true;
        }
        Material material = materialOf(triangle);
        Texture texture = material.texture();
        return texture == null
                || (texture.rgba()[pixel(texture, triangle, u, v) + 3] & 0xFF) >= 255 * material.alphaCutoff();
    }

    private int pixel(Texture texture, int triangle, float u, float v) {
        int at = STRIDE * triangle + UV;
        return texture.offsetAt(interpolate(at, 2, u, v), interpolate(at + 1, 2, u, v));
    }

    private float interpolate(int at, int size, float u, float v) {
        return data[at] + u * data[at + size] + v * data[at + 2 * size];
    }
}
