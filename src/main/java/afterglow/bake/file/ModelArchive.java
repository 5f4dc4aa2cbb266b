package afterglow.bake.file;

import afterglow.base.LittleEndian;
import afterglow.base.Words;
import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.ScatteringJson;
import afterglow.scene.Clarity;
import afterglow.scene.Emission;
import afterglow.scene.Finish;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The model inside a bake's file, exactly as it was baked. */
final class ModelArchive {
    private ModelArchive() {}

    static void write(Model model, ObjectNode manifest, Archive.Writer archive) throws IOException {
        List<Texture> textures = model.meshes().stream()
                .flatMap(mesh -> Stream.concat(
                        mesh.material().textures(), mesh.material().finish().textures()))
                .distinct()
                .toList();
        manifest.set(
                "textures",
                Json.array(
                        textures,
                        texture -> Json.object()
                                .put("name", texture.name())
                                .put("wrapU", Words.key(texture.wrapU()))
                                .put("wrapV", Words.key(texture.wrapV()))
                                .put("pixelated", texture.pixelated())));
        for (int i = 0; i < textures.size(); i++) {
            archive.put("textures/" + i, textures.get(i).encoded());
        }
        if (model.motion() != null) {
            ClipArchive.write(model.motion(), manifest, archive);
        }
        if (model.blueprint() != null) {
            BlueprintArchive.write(model.blueprint(), manifest, archive);
        }
        ArrayNode sets = manifest.putArray("strands");
        for (Strands set : model.strands()) {
            String prefix = "strands/" + sets.size() + "/";
            sets.addObject()
                    .put("name", set.name())
                    .put("material", set.material().name())
                    .<ObjectNode>set("baseColor", Json.vector(set.material().baseColor()))
                    .set("scattering", ScatteringJson.write(set.hair()));
            archive.put(prefix + "first-points", LittleEndian.bytes(set.firstPoints()));
            archive.put(prefix + "points", set.points());
            archive.put(prefix + "radii", set.radii());
        }
        ArrayNode meshes = manifest.putArray("meshes");
        for (Mesh mesh : model.meshes()) {
            String prefix = "meshes/" + meshes.size() + "/";
            Material material = mesh.material();
            ObjectNode json = meshes.addObject()
                    .put("name", mesh.name())
                    .put("vertices", mesh.vertexCount())
                    .put("material", material.name())
                    .put("texture", material.texture() == null ? -1 : textures.indexOf(material.texture()))
                    .put(
                            "emissionTexture",
                            material.emission().texture() == null
                                    ? -1
                                    : textures.indexOf(material.emission().texture()))
                    .<ObjectNode>set("emission", Json.vector(material.emission().color()))
                    .put("alphaCutoff", material.alphaCutoff())
                    .put("doubleSided", material.doubleSided())
                    .<ObjectNode>set("scattering", ScatteringJson.write(material.scattering()))
                    .set("baseColor", Json.vector(material.baseColor()));
            if (!material.finish().equals(Finish.MATT)) {
                json.set("finish", writeFinish(material.finish(), textures));
            }
            if (mesh.texelScale() != 1) {
                json.put("texelScale", mesh.texelScale());
            }
            if (mesh.role() != Role.SURFACE) {
                json.put("role", Words.key(mesh.role()));
            }
            if (material.clarity().letsLightThrough()) {
                json.set("clarity", writeClarity(material.clarity(), textures));
            }
            if (mesh.sources() != null) {
                archive.put(prefix + "sources", LittleEndian.bytes(mesh.sources()));
            }
            if (mesh.skin() != null) {
                ClipArchive.write(mesh.skin(), json, prefix, archive);
            }
            archive.put(prefix + "positions", mesh.positions());
            archive.put(prefix + "normals", mesh.normals());
            archive.put(prefix + "uvs", mesh.uvs());
            archive.put(prefix + "colors", mesh.colors());
            archive.put(prefix + "lightmap-uvs", mesh.lightmapUvs());
            archive.put(prefix + "indices", LittleEndian.bytes(mesh.indices()));
        }
    }

    static Model read(JsonValue manifest, Archive.Reader archive) throws IOException {
        List<Texture> textures = new ArrayList<>();
        for (JsonValue json : manifest.get("textures").list(item -> item)) {
            Texture.Wrap wrapU = json.get("wrapU").choice(Texture.Wrap.class);
            Texture.Wrap wrapV = json.get("wrapV").choice(Texture.Wrap.class);
            textures.add(Images.decodeTexture(
                            json.get("name").text(), archive.bytes("textures/" + textures.size()), wrapU, wrapV)
                    .sampled(wrapU, wrapV, json.get("pixelated").flagOr(false)));
        }
        List<Mesh> meshes = new ArrayList<>();
        for (JsonValue json : manifest.get("meshes").list(item -> item)) {
            String prefix = "meshes/" + meshes.size() + "/";
            int vertices = json.get("vertices").integer(3, Integer.MAX_VALUE);

            var material = new Material(
                    json.get("material").text(),
                    json.get("baseColor").nonNegativeVector(),
                    texture(json.get("texture"), textures),
                    json.get("alphaCutoff").number(),
                    json.get("doubleSided").flagOr(false),
                    ScatteringJson.read(json.get("scattering")),
                    new Emission(
                            json.get("emission").nonNegativeVector(), texture(json.get("emissionTexture"), textures)),
                    readFinish(json.get("finish"), textures),
                    readClarity(json.get("clarity"), textures));
            float[] lightmapUvs = archive.optionalFloats(prefix + "lightmap-uvs", 2L * vertices);
            meshes.add(new Mesh(
                    json.get("name").text(),
                    archive.floats(prefix + "positions", 3L * vertices),
                    archive.floats(prefix + "normals", 3L * vertices),
                    archive.floats(prefix + "uvs", 2L * vertices),
                    archive.optionalFloats(prefix + "colors", 3L * vertices),
                    lightmapUvs,
                    archive.indices(prefix + "indices", vertices),
                    material,
                    new Mesh.Usage(
                            json.get("role").choiceOr(Role.SURFACE),
                            lightmapUvs != null,
                            json.get("texelScale").numberOr(1, Mesh.MIN_TEXEL_SCALE, Mesh.MAX_TEXEL_SCALE)),
                    ClipArchive.readSkin(json.get("skin"), prefix, vertices, archive),
                    archive.optionalInts(prefix + "sources", vertices)));
        }
        List<Strands> strands = readStrands(manifest, archive);
        if (meshes.isEmpty() && strands.isEmpty()) {
            throw new ZipException("it has no model");
        }
        Model model = Model.of(meshes, strands).withBlueprint(BlueprintArchive.read(manifest, archive));
        return manifest.get("clip").isPresent() ? model.animated(ClipArchive.readMotion(manifest, archive)) : model;
    }

    private static ObjectNode writeClarity(Clarity clarity, List<Texture> textures) {
        return Json.object()
                .put("blended", clarity.blended())
                .put("alpha", clarity.alpha())
                .put("transmission", clarity.transmission())
                .put(
                        "transmissionMap",
                        clarity.transmissionMap() == null ? -1 : textures.indexOf(clarity.transmissionMap()));
    }

    private static Clarity readClarity(JsonValue json, List<Texture> textures) {
        return json.isPresent()
                ? new Clarity(
                        json.get("blended").flagOr(false),
                        json.get("alpha").number(0, 1),
                        json.get("transmission").number(0, 1),
                        texture(json.get("transmissionMap"), textures))
                : Clarity.OPAQUE;
    }

    private static ObjectNode writeFinish(Finish finish, List<Texture> textures) {
        ToIntFunction<@Nullable Texture> index = map -> map == null ? -1 : textures.indexOf(map);
        return Json.object()
                .put("normalMap", index.applyAsInt(finish.normalMap()))
                .put("normalScale", finish.normalScale())
                .put("metallic", finish.metallic())
                .put("roughness", finish.roughness())
                .put("metallicRoughnessMap", index.applyAsInt(finish.metallicRoughnessMap()))
                .put("occlusionMap", index.applyAsInt(finish.occlusionMap()))
                .put("occlusionStrength", finish.occlusionStrength());
    }

    private static Finish readFinish(JsonValue json, List<Texture> textures) {
        return json.isPresent()
                ? new Finish(
                        texture(json.get("normalMap"), textures),
                        json.get("normalScale").number(),
                        json.get("metallic").number(0, 1),
                        json.get("roughness").number(0, 1),
                        texture(json.get("metallicRoughnessMap"), textures),
                        texture(json.get("occlusionMap"), textures),
                        json.get("occlusionStrength").number(0, 1))
                : Finish.MATT;
    }

    private static @Nullable Texture texture(JsonValue json, List<Texture> textures) {
        int index = json.integer(-1, textures.size() - 1);
        return index < 0 ? null : textures.get(index);
    }

    private static List<Strands> readStrands(JsonValue manifest, Archive.Reader archive) throws IOException {
        List<Strands> strands = new ArrayList<>();
        for (JsonValue json : manifest.get("strands").list(item -> item)) {
            String prefix = "strands/" + strands.size() + "/";
            int[] firstPoints = archive.indices(prefix + "first-points", Integer.MAX_VALUE);
            long points = firstPoints[firstPoints.length - 1];
            Material material = Material.plain(
                            json.get("material").text(), json.get("baseColor").nonNegativeVector())
                    .withScattering(ScatteringJson.read(json.get("scattering")));
            strands.add(new Strands(
                    json.get("name").text(),
                    archive.floats(prefix + "points", 3 * points),
                    firstPoints,
                    archive.floats(prefix + "radii", points),
                    material));
        }
        return strands;
    }
}
