package afterglow.formats.gltf;

import afterglow.formats.CompanionFiles;
import afterglow.formats.InputLimits;
import afterglow.scene.Blueprint;
import afterglow.scene.Finding;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Motion;
import afterglow.scene.Role;
import afterglow.scene.Strands;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Makes every instance of a document's meshes a mesh of its own, in world space. */
public final class SceneReader {
    /** The extensions that the bake follows, or that mean nothing to it. */
    private static final Pattern UNDERSTOOD =
            Pattern.compile("KHR_(mesh_quantization|texture_transform|lights_punctual|node_visibility|xmp_json_ld"
                    + "|materials_(emissive_strength|transmission|unlit|pbrSpecularGlossiness))|EXT_texture_webp");

    private final Document document;
    private final NodeTree tree;
    private final MaterialReader materials;
    private final Consumer<Finding> findings;
    private final Function<Mesh, Optional<Mesh>> repair;
    private final Map<Integer, String> lostMaterials;
    private final int greyMaterial;
    private final List<Mesh> meshes = new ArrayList<>();
    private final List<Strands> lines = new ArrayList<>();
    private final List<Blueprint.Place> places = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> unlit = new HashSet<>();
    private final List<String> withoutMaterial = new ArrayList<>();

    /** By why their look is lost. */
    private final Map<String, List<String>> greyMeshes = new LinkedHashMap<>();

    /**
     * What a document holds.
     *
     * @param unlit the names of the meshes whose material ignores light
     * @param motion the clips that were asked for, if they are there
     */
    public record Scene(
            List<Mesh> meshes,
            List<Strands> lines,
            List<Light> lights,
            List<String> clips,
            @Nullable Motion motion,
            Set<String> unlit,
            List<Blueprint.Place> places) {}

    /** {@code lostMaterials} says for some materials why grey stands in. {@code repair} gets each mesh, and may leave it out. */
    public SceneReader(
            Document document,
            CompanionFiles companions,
            Map<Integer, String> lostMaterials,
            Function<Mesh, Optional<Mesh>> repair,
            Consumer<Finding> findings) {
        this.document = document;
        this.lostMaterials = lostMaterials;
        this.repair = repair;
        this.findings = findings;
        tree = new NodeTree(document);
        InputLimits.requireTriangles(tree.shown().stream()
                .flatMap(node -> primitivesOf(node).stream())
                .mapToLong(primitive -> PrimitiveReader.triangleCount(document, primitive))
                .sum());
        greyMaterial = SceneEdits.addDefaultMaterials(document);
        materials = new MaterialReader(document, companions, findings);
    }

    /** Clips without a name are numbered, and so are those whose name is taken. */
    public static List<String> clipNames(Document document) {
        List<String> clips = new ArrayList<>();
        for (ObjectNode animation : document.all("animations")) {
            String given = animation.path("name").asText();
            String name = given.isBlank() ? "Clip " + (clips.size() + 1) : given;
            String free = name;
            for (int number = 2; clips.contains(free); number++) {
                free = name + " " + number;
            }
            clips.add(free);
        }
        return clips;
    }

    /** With the named clips, or with none in the rest pose. */
    public Scene read(List<String> wanted) {
        List<String> clips = clipNames(document);
        Rig rig = !wanted.isEmpty() && clips.containsAll(wanted) ? new Rig(document, tree) : null;
        var roles = new RoleNames(tree);
        for (int node : tree.shown()) {
            int count = primitivesOf(node).size();
            for (int primitive = 0; primitive < count; primitive++) {
                add(node, primitive, roles.of(node), rig);
            }
        }
        report();
        return new Scene(
                meshes,
                lines,
                SceneLights.of(document, tree),
                clips,
                rig == null
                        ? null
                        : new Motion(
                                wanted.stream()
                                        .map(clip -> rig.clip(clip, document.item("animations", clips.indexOf(clip))))
                                        .toList(),
                                rig.skeleton()),
                unlit,
                places);
    }

    private List<ObjectNode> primitivesOf(int node) {
        JsonNode mesh = tree.get(node).path("mesh");
        return mesh.isMissingNode() ? List.of() : Gltf.objects(document.item("meshes", mesh), "primitives");
    }

    private void add(int node, int number, Role role, @Nullable Rig animated) {
        JsonNode siblings = document.item("meshes", tree.get(node).path("mesh")).path("primitives");
        JsonNode primitive = siblings.path(number);
        MaterialReader.Look look = materials.get(primitive.path("material"));
        String given = tree.get(node).path("name").asText();
        String name = (given.isBlank() ? "Mesh" : given)
                + (siblings.size() > 1 ? " (" + look.material().name() + ")" : "");
        int mode = PrimitiveReader.modeOf(primitive);
        if (mode <= Gltf.POINTS || !primitive.path("attributes").has("POSITION")) {
            findings.accept(Finding.leftOut(
                    "The points of \"" + name + "\" were left out: only faces and lines are baked.",
                    "Delete loose vertices before exporting."));
            return;
        }
        Rig rig = animated == null ? new Rig(document, tree) : animated;
        Matrix4dc placement = rig.placement(node, primitive, animated != null);
        var reader = new PrimitiveReader(document, primitive, placement, rig.restWeights(node, primitive));
        var place = new Blueprint.Place(unique(name), node, number, placement.determinant() < 0, role);
        if (mode < Gltf.TRIANGLES) {
            Optional.of(reader.strands(place.name(), look.material()))
                    .filter(set -> set.count() > 0)
                    .ifPresent(set -> {
                        lines.add(set);
                        places.add(place);
                    });
            return;
        }
        Mesh mesh = reader.mesh(place.name(), look).withUsage(new Mesh.Usage(role, true, 1));
        if (animated != null) {
            mesh = mesh.withSkin(rig.skin(node, primitive, reader.vertexCount(), placement, reader.morphOffsets()));
        } else if (Rig.isSkinned(tree.get(node), primitive)) {
            mesh = rig.atRest(mesh.withSkin(rig.skin(node, primitive, reader.vertexCount(), placement, List.of())));
        }
        repair.apply(reader.hasNormals() ? mesh : PrimitiveReader.flatShaded(mesh))
                .ifPresent(sound -> {
                    meshes.add(sound);
                    places.add(place);
                    note(sound.name(), primitive.path("material").asInt(), look);
                });
    }

    private void note(String mesh, int material, MaterialReader.Look look) {
        String loss = lostMaterials.getOrDefault(material, look.loss());
        if (!loss.isEmpty()) {
            greyMeshes.computeIfAbsent(loss, _ -> new ArrayList<>()).add(mesh);
        }
        if (material == greyMaterial) {
            withoutMaterial.add(mesh);
        }
        if (look.unlit()) {
            unlit.add(mesh);
        }
    }

    private String unique(String name) {
        String candidate = name;
        for (int number = meshes.size() + 1; !names.add(candidate); number++) {
            candidate = name + " " + number;
        }
        return candidate;
    }

    private void report() {
        greyMeshes.forEach((cause, names) -> findings.accept(new Finding(
                Finding.Kind.MISSING_TEXTURE,
                cause,
                "Grey stands in until you put the file beside the model or choose a texture.",
                List.copyOf(names),
                List.of())));
        if (!withoutMaterial.isEmpty()) {
            findings.accept(new Finding(
                    Finding.Kind.NO_MATERIAL,
                    "Grey stands in where the file gives no material.",
                    "Choose a base colour or a texture to change the light that bounces there.",
                    List.copyOf(withoutMaterial),
                    List.of()));
        }
        for (JsonNode extension : document.json.path("extensionsUsed")) {
            if (!UNDERSTOOD.matcher(extension.asText()).matches()) {
                boolean required =
                        document.json.path("extensionsRequired").valueStream().anyMatch(extension::equals);
                findings.accept(
                        required
                                ? Finding.leftOut(
                                        "The model needs the glTF extension " + extension.asText()
                                                + ", and the bake does without it.",
                                        "Export it without that extension if it looks wrong here.")
                                : Finding.of(
                                        Finding.Kind.CARRIED_OVER,
                                        "The bake ignores the glTF extension " + extension.asText()
                                                + ". A package of version 3 keeps it.",
                                        ""));
            }
        }
    }
}
