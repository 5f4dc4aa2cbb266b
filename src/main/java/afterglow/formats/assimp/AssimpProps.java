package afterglow.formats.assimp;

import afterglow.formats.Json;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import afterglow.scene.Finding;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.joml.Quaterniond;
import org.lwjgl.assimp.AICamera;
import org.lwjgl.assimp.AILight;
import org.lwjgl.assimp.AIMetaData;
import org.lwjgl.assimp.AIMetaDataEntry;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** What a node carries besides meshes: its visibility, the artist's own properties, a camera or a light. */
final class AssimpProps {
    /** What FBX's exporters and Assimp put on every node. */
    private static final Pattern BUILT_IN = Pattern.compile(
            "IsNull|Show|Visibility.*|DefaultAttributeIndex|InheritType|(Rotation|Scaling|Translation|Geometric|Lcl |Pre|Post|Collada_).*|currentUVSet|MaxHandle|lockInfluenceWeights|filmboxTypeID|Freeze|LODBox"
                    + "|ViewFrustum|ResolutionMode|ForegroundTransparent|Aspect[WH]|BackgroundMode");

    private AssimpProps() {}

    static void addProperties(AINode source, ObjectNode node, Document document) {
        AIMetaData data = source.mMetadata();
        for (int i = 0; data != null && i < data.mNumProperties(); i++) {
            String key = data.mKeys().get(i).dataString();
            JsonNode value = valueOf(data.mValues().get(i));
            if ((key.equals("Visibility") || key.equals("Show")) && value.asDouble(1) == 0) {
                document.extend(node, Gltf.VISIBILITY).put("visible", false);
            } else if (!BUILT_IN.matcher(key).matches() && !value.asText().isEmpty()) {
                node.withObjectProperty("extras").set(key, value);
            }
        }
    }

    private static JsonNode valueOf(AIMetaDataEntry entry) {
        long at = MemoryUtil.memGetAddress(entry.address() + AIMetaDataEntry.MDATA);
        return switch (at == MemoryUtil.NULL ? -1 : entry.mType()) {
            case Assimp.AI_BOOL -> BooleanNode.valueOf(MemoryUtil.memGetByte(at) != 0);
            case Assimp.AI_INT32 -> IntNode.valueOf(MemoryUtil.memGetInt(at));
            case Assimp.AI_FLOAT -> Json.number(MemoryUtil.memGetFloat(at));
            case Assimp.AI_DOUBLE -> Json.number(MemoryUtil.memGetDouble(at));
            case Assimp.AI_AISTRING -> TextNode.valueOf(AIString.create(at).dataString());
            default -> TextNode.valueOf("");
        };
    }

    /** Assimp brings everything to metres but a camera's planes. FBX counts its unit in centimetres. */
    static double metresPerUnit(AIScene scene) {
        AIMetaData data = scene.mMetaData();
        for (int i = 0; data != null && i < data.mNumProperties(); i++) {
            if (data.mKeys().get(i).dataString().equals("UnitScaleFactor")) {
                return valueOf(data.mValues().get(i)).asDouble() / 100;
            }
        }
        return 1;
    }

    static void addCamera(AICamera camera, double metresPerUnit, ObjectNode node, Document document) {
        double aspect = camera.mAspect() > 0 ? camera.mAspect() : 1;
        double near = metresPerUnit * camera.mClipPlaneNear();
        ObjectNode json = Json.object().put("name", node.path("name").asText()).put("type", "perspective");
        json.putObject("perspective")
                .put("yfov", Math.max(1e-3, 2 * Math.atan(Math.abs(Math.tan(camera.mHorizontalFOV())) / aspect)))
                .put("aspectRatio", aspect)
                .put("znear", near > 0 ? near : 0.1);
        aimed(node, camera.mLookAt(), camera.mUp(), document).put("camera", document.append("cameras", json));
    }

    /** Other formats give lights no physical unit, so the strength is carried over as a number. */
    static void addLight(AILight light, ObjectNode node, Document document, Consumer<Finding> findings) {
        String name = node.path("name").asText();
        ObjectNode json = Json.object().put("name", name);
        switch (light.mType()) {
            case Assimp.aiLightSource_POINT -> json.put("type", "point");
            case Assimp.aiLightSource_DIRECTIONAL -> json.put("type", "directional");
            case Assimp.aiLightSource_SPOT -> {
                double outer = Math.clamp(light.mAngleOuterCone() / 2, 0.01, Math.PI / 2);
                json.put("type", "spot")
                        .putObject("spot")
                        .put("outerConeAngle", outer)
                        .put("innerConeAngle", Math.clamp(light.mAngleInnerCone() / 2, 0, 0.99 * outer));
            }
            default -> {
                findings.accept(Finding.of(
                        Finding.Kind.NOT_EXPORTED,
                        "The export lacks the light \"" + name + "\", whose type glTF does not have.",
                        ""));
                return;
            }
        }
        var power = new Vec3(
                light.mColorDiffuse().r(),
                light.mColorDiffuse().g(),
                light.mColorDiffuse().b());
        json.put("intensity", Math.max(0, power.max()))
                .set("color", Json.vector(power.times(1 / power.max()).saturated()));
        ArrayNode lights = document.extend(document.json, Gltf.LIGHTS)
                .withArrayProperty("lights")
                .add(json);
        document.extend(aimed(node, light.mDirection(), light.mUp(), document), Gltf.LIGHTS)
                .put("light", lights.size() - 1);
    }

    /** A child whose -Z, along which glTF's cameras and lights look, is the given direction. */
    private static ObjectNode aimed(ObjectNode parent, AIVector3D direction, AIVector3D up, Document document) {
        Quaterniond turn = new Quaterniond()
                .lookAlong(AssimpValues.vector(direction), AssimpValues.vector(up))
                .invert()
                .normalize();
        ObjectNode child = Json.object().put("name", parent.path("name").asText() + " aim");
        if (turn.isFinite()) {
            child.set("rotation", Json.numbers(turn.x, turn.y, turn.z, turn.w));
        }
        parent.withArrayProperty("children").add(document.append("nodes", child));
        return child;
    }
}
