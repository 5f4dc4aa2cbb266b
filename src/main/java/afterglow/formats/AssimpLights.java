package afterglow.formats;

import afterglow.scene.Light;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;
import org.lwjgl.assimp.AIColor3D;
import org.lwjgl.assimp.AILight;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

/** The KHR_lights_punctual lights of a glTF scene, which Assimp ties to nodes by name. */
final class AssimpLights {
    private AssimpLights() {}

    static List<Light> at(String node, Matrix4dc toWorld, AIScene scene) {
        return IntStream.range(0, scene.mNumLights())
                .mapToObj(i ->
                        AILight.create(Objects.requireNonNull(scene.mLights()).get(i)))
                .filter(light -> light.mName().dataString().equals(node))
                .map(light -> convert(light, toWorld))
                .toList();
    }

    /** What glTF does not allow is brought into range, since a project that held it could not be opened. */
    private static Light convert(AILight source, Matrix4dc toWorld) {
        Vec3 position = new Vec3(toWorld.m30(), toWorld.m31(), toWorld.m32());
        Vec3 axis = new Vec3(-toWorld.m20(), -toWorld.m21(), -toWorld.m22());
        Vec3 direction = axis.length() > 0 ? axis : Light.DEFAULT_DIRECTION;
        AIColor3D color = source.mColorDiffuse();
        Vec3 power = new Vec3(Math.max(0, color.r()), Math.max(0, color.g()), Math.max(0, color.b()));
        double outer = Math.clamp(source.mAngleOuterCone(), 0, LightingFile.MAX_CONE_ANGLE);
        Light light = switch (source.mType()) {
            case Assimp.aiLightSource_DIRECTIONAL -> Light.directional(direction, power.max());
            case Assimp.aiLightSource_SPOT ->
                Light.spot(position, direction, power.max(), Math.clamp(source.mAngleInnerCone(), 0, outer), outer);
            default -> Light.point(position, power.max());
        };
        return power.max() > 0 ? light.withColor(power.times(1 / power.max())) : light;
    }
}
