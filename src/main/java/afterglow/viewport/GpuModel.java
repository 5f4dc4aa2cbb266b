package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_BLEND;
import static org.lwjgl.opengl.GL43C.GL_DYNAMIC_DRAW;
import static org.lwjgl.opengl.GL43C.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL43C.GL_FLOAT;
import static org.lwjgl.opengl.GL43C.GL_SRC_COLOR;
import static org.lwjgl.opengl.GL43C.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL43C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL43C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL43C.GL_ZERO;
import static org.lwjgl.opengl.GL43C.glBindBuffer;
import static org.lwjgl.opengl.GL43C.glBindVertexArray;
import static org.lwjgl.opengl.GL43C.glBlendFunc;
import static org.lwjgl.opengl.GL43C.glBufferData;
import static org.lwjgl.opengl.GL43C.glDeleteBuffers;
import static org.lwjgl.opengl.GL43C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL43C.glDepthMask;
import static org.lwjgl.opengl.GL43C.glDisable;
import static org.lwjgl.opengl.GL43C.glDrawElements;
import static org.lwjgl.opengl.GL43C.glEnable;
import static org.lwjgl.opengl.GL43C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL43C.glGenBuffers;
import static org.lwjgl.opengl.GL43C.glGenVertexArrays;
import static org.lwjgl.opengl.GL43C.glVertexAttrib3f;
import static org.lwjgl.opengl.GL43C.glVertexAttribPointer;

import afterglow.atlas.HairRows;
import afterglow.base.IntList;
import afterglow.scene.BackFaces;
import afterglow.scene.Clarity;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.Role;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.jspecify.annotations.Nullable;

/** A model's vertices and textures on the GPU. Positions are relative to its centre, as everything in the shaders is. */
final class GpuModel implements GlResource {
    private static final int COLOR_ATTRIBUTE = 3;

    private final Model model;
    private final int[] vertexArrays;
    private final IntList buffers = new IntList();
    private final Map<Texture, GlTexture> textures = new HashMap<>();

    private final Map<Texture, GlTexture> transmissionMaps = new HashMap<>();
    private final List<GpuStrands> strands;
    /** For each mesh, where in {@code buffers} its positions are; its normals follow. */
    private final IntList movingBuffers = new IntList();

    private boolean withoutTwins;
    private Moment time = Moment.REST;

    /** What a pass needs to know of a mesh or a set of strands. */
    record Item(String name, Material material, boolean mapped) {}

    /** Which meshes and sets of strands a pass draws. */
    interface Choice {
        boolean takes(String name, Role role);
    }

    /** Strands find their texels by the lightmap's resolution; 1 means that there is none. */
    GpuModel(Model model, int resolution) {
        this.model = model;
        strands = IntStream.range(0, model.strands().size())
                .mapToObj(set -> new GpuStrands(
                        model.strands().get(set),
                        new HairRows(model.strandCount(), resolution).uvs(model, set),
                        model.bounds().center()))
                .toList();
        vertexArrays = model.meshes().stream().mapToInt(this::upload).toArray();
    }

    private int upload(Mesh mesh) {
        int vertexArray = glGenVertexArrays();
        glBindVertexArray(vertexArray);
        movingBuffers.add(buffers.size());
        attribute(0, 3, centred(mesh));
        attribute(1, 3, mesh.normals());
        attribute(2, 2, mesh.uvs());
        attribute(COLOR_ATTRIBUTE, 3, mesh.colors());
        attribute(4, 2, mesh.lightmapUvs());
        bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh.indices(), GL_STATIC_DRAW);
        return vertexArray;
    }

    private float[] centred(Mesh mesh) {
        float[] centred = new float[mesh.positions().length];
        Vec3 center = model.bounds().center();
        for (int i = 0; i < centred.length; i++) {
            centred[i] = (float) (mesh.positions()[i] - center.get(i % 3));
        }
        return centred;
    }

    /** Skins on the CPU, with the bake's own code. */
    void pose(Moment moment) {
        if (model.clip() == null || moment.equals(time)) {
            return;
        }
        time = moment;
        List<Mesh> posed = model.posed(moment).meshes();
        for (int i = 0; i < 2 * posed.size(); i++) {
            glBindBuffer(GL_ARRAY_BUFFER, buffers.get(movingBuffers.get(i / 2) + i % 2));
            glBufferData(
                    GL_ARRAY_BUFFER,
                    i % 2 == 0 ? centred(posed.get(i / 2)) : posed.get(i / 2).normals(),
                    GL_DYNAMIC_DRAW);
        }
    }

    private void attribute(int location, int size, float @Nullable [] values) {
        if (values != null) {
            bindNewBuffer(GL_ARRAY_BUFFER);
            glBufferData(GL_ARRAY_BUFFER, values, GL_STATIC_DRAW);
            glVertexAttribPointer(location, size, GL_FLOAT, false, 0, 0);
            glEnableVertexAttribArray(location);
        }
    }

    private void bindNewBuffer(int target) {
        int buffer = glGenBuffers();
        buffers.add(buffer);
        glBindBuffer(target, buffer);
    }

    Model model() {
        return model;
    }

    /** Multiplies a light's map by what crosses the chosen clear meshes. A face and its twin count once. */
    void drawGlass(Programs programs, Choice chosen, Matrix4f toClip) {
        withoutTwins = true;
        drawTint(programs, chosen, program -> program.setView(toClip), 1, (_, _) -> {});
        withoutTwins = false;
    }

    /** Multiplies what has been drawn by what crosses the chosen clear meshes, to a power. */
    void drawTint(
            Programs programs,
            Choice chosen,
            Consumer<Program> view,
            double exponent,
            BiConsumer<Program, Item> perMesh) {
        glBlendFunc(GL_ZERO, GL_SRC_COLOR);
        drawClear(
                programs,
                "viewport/tint.frag",
                List.of(),
                chosen,
                view.andThen(program -> program.set("exponent", exponent)),
                perMesh);
    }

    /** Draws the chosen clear meshes with the blend function that is set. They hide nothing. */
    void drawClear(
            Programs programs,
            String fragmentShader,
            List<String> defines,
            Choice chosen,
            Consumer<Program> perPass,
            BiConsumer<Program, Item> perMesh) {
        glEnable(GL_BLEND);
        glDepthMask(false);
        drawMeshes(
                programs,
                fragmentShader,
                Stream.concat(defines.stream(), Stream.of("CLEAR")).toList(),
                mesh -> mesh.material().isClear() && chosen.takes(mesh.name(), mesh.role()),
                perPass,
                perMesh);
        glDepthMask(true);
        glDisable(GL_BLEND);
    }

    /** From now on the strands' bounced light changes with the view. */
    void traceBounce() {
        strands.forEach(GpuStrands::traceBounce);
    }

    /** Draws the strands and the chosen opaque meshes with a variant of a fragment shader. */
    void drawOpaque(
            Programs programs,
            String fragmentShader,
            List<String> defines,
            Choice chosen,
            Consumer<Program> perPass,
            BiConsumer<Program, Item> perMesh) {
        for (GpuStrands set : strands) {
            if (!chosen.takes(set.strands().name(), Role.SURFACE)) {
                continue;
            }
            Program program = programs.use(
                    Stream.concat(defines.stream(), Stream.of("HAIR")).toList(),
                    "viewport/strands.vert",
                    fragmentShader);
            perPass.accept(program);
            perMesh.accept(program, new Item(set.strands().name(), set.strands().material(), true));
            set.draw(program);
        }
        drawMeshes(
                programs,
                fragmentShader,
                defines,
                mesh -> !mesh.material().isClear() && chosen.takes(mesh.name(), mesh.role()),
                perPass,
                perMesh);
    }

    /** Only masked meshes get the variant that discards, which turns the early depth test off. */
    private void drawMeshes(
            Programs programs,
            String fragmentShader,
            List<String> defines,
            Predicate<Mesh> chosen,
            Consumer<Program> perPass,
            BiConsumer<Program, Item> perMesh) {
        for (boolean holes : new boolean[] {false, true}) {
            Program program = null;
            for (int i = 0; i < vertexArrays.length; i++) {
                Mesh mesh = model.meshes().get(i);
                if (mesh.material().hasHoles() != holes || !chosen.test(mesh)) {
                    continue;
                }
                if (program == null) {
                    program = programs.use(
                            Stream.concat(defines.stream(), Stream.of(holes ? "HOLES" : "SOLID"))
                                    .toList(),
                            "viewport/mesh.vert",
                            fragmentShader);
                    perPass.accept(program);
                }
                perMesh.accept(
                        program,
                        new Item(mesh.name(), mesh.material(), mesh.lightmapUvs() != null && mesh.receivesLightmap()));
                draw(program, mesh, vertexArrays[i]);
            }
        }
    }

    private void draw(Program program, Mesh mesh, int vertexArray) {
        Material material = mesh.material();
        if (material.texture() != null) {
            textures.computeIfAbsent(material.texture(), GlTexture::baseColor).bind(Sampler.BASE_TEXTURE);
        }
        if (material.emission().texture() != null) {
            textures.computeIfAbsent(material.emission().texture(), GlTexture::baseColor)
                    .bind(Sampler.EMISSION_TEXTURE);
        }
        program.set("hasEmissionTexture", material.emission().texture() != null)
                .set("emissionColor", material.emission().color());
        program.set("hasTexture", material.texture() != null)
                .set("baseColor", material.baseColor())
                .set("alphaCutoff", material.alphaCutoff());
        Clarity clarity = material.clarity();
        if (clarity.transmissionMap() != null) {
            transmissionMaps
                    .computeIfAbsent(clarity.transmissionMap(), GlTexture::linear)
                    .bind(Sampler.TRANSMISSION_MAP);
        }
        if (material.isClear()) {
            program.set("blended", clarity.blended())
                    .set("alpha", clarity.alpha())
                    .set("transmission", clarity.transmission())
                    .set("hasTransmissionMap", clarity.transmissionMap() != null);
        }
        glBindVertexArray(vertexArray);
        glVertexAttrib3f(COLOR_ATTRIBUTE, 1, 1, 1);
        glDrawElements(
                GL_TRIANGLES,
                mesh.indices().length - (withoutTwins ? 3 * BackFaces.count(mesh) : 0),
                GL_UNSIGNED_INT,
                0);
    }

    @Override
    public void close() {
        strands.forEach(GpuStrands::close);
        glDeleteVertexArrays(vertexArrays);
        glDeleteBuffers(buffers.toArray());
        textures.values().forEach(GlTexture::close);
        transmissionMaps.values().forEach(GlTexture::close);
    }
}
