package afterglow.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.project.ModelSource;
import afterglow.scene.BackFaces;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorTest {
    private static TraceScene scene(List<Mesh> meshes) {
        return Scenes.traceable(meshes.toArray(Mesh[]::new));
    }

    private static List<String> groups(TraceScene scene) {
        return DefaultGroups.suiting(scene).groups().stream()
                .map(LightGroup::name)
                .toList();
    }

    private static List<Mesh> doubleSided(List<Mesh> meshes) {
        return meshes.stream().map(mesh -> BackFaces.add(mesh, _ -> true)).toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 39.37, 100, 1000, 0.05})
    void aFlatIsFoundInAnyUnitAndGetsSunsOnlyWithoutItsRoof(double metre) {
        List<Mesh> flat = Buildings.scaled(Buildings.flat(), metre);
        TraceScene roofless = scene(Buildings.without(flat, "Flat +Y"));

        assertThat(groups(scene(flat))).containsExactly("Lamps", "Torches");
        assertThat(groups(roofless)).containsExactly("Lamps", "Torches", "Suns");
        assertThat(Interior.of(scene(flat)).region().metre()).isCloseTo(metre, withinPercentage(1));
        assertThat(Interior.of(roofless).region().metre()).isCloseTo(metre, withinPercentage(1));
    }

    @Test
    void aFurnishedRoomIsFoundBehindDoubleSidedWallsThatFaceOutwards() {
        List<Mesh> room = new ArrayList<>(Buildings.block("Room", Vec3.ZERO, new Vec3(4, 2.5, 4)));
        room.addAll(Buildings.block("Wardrobe", new Vec3(0.1, 0.01, 0.5), new Vec3(0.6, 2.2, 3)));

        assertThat(groups(scene(doubleSided(room)))).containsExactly("Lamps", "Torches");
    }

    @Test
    void theStreetsOfAVillageAreALevel() {
        List<Mesh> village = new ArrayList<>(Buildings.block("Ground", new Vec3(0, -1, 0), new Vec3(60, 1, 60)));
        for (int i = 0; i < 16; i++) {
            int row = i / 4;
            village.addAll(
                    Buildings.block("House " + i, new Vec3(5 + 14 * (i % 4), -0.1, 5 + 14 * row), new Vec3(7, 6, 7)));
        }

        assertThat(groups(scene(village))).containsExactly("Lamps", "Torches", "Suns");
        assertThat(Interior.of(scene(village)).region().metre()).isOne();
    }

    @Test
    void hollowPropsAndCutAwayRoomsKeepTheirSpots() {
        List<Mesh> crate = Buildings.block("Crate", Vec3.ZERO, new Vec3(1.2, 0.8, 1));
        List<Mesh> openCrate = doubleSided(Buildings.without(crate, "+Y"));
        List<Mesh> cutAway =
                Buildings.without(Buildings.room("Room", Vec3.ZERO, new Vec3(4, 2.6, 4)), "+X", "+Y", "+Z");

        assertThat(Stream.of(
                        crate,
                        doubleSided(crate),
                        openCrate,
                        Buildings.scaled(openCrate, 100),
                        Buildings.scaled(doubleSided(crate), 3),
                        cutAway))
                .allSatisfy(prop -> assertThat(groups(scene(prop))).containsExactly("Around"));
    }

    @Test
    void thePreviewLampStandsInside() {
        TraceScene flat = scene(Buildings.flat());
        Scenario scenario = DefaultGroups.suiting(flat);
        Light lamp = FirstLights.of(scenario.groups().getFirst(), flat);

        assertThat(lamp.type()).isEqualTo(Light.Type.POINT);
        assertThat(lamp.position().y()).isBetween(1.2, 2.2);
        assertThat(scenario.whyUntrained(lamp, flat)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"cornell-box, true", "connected-rooms, true", "reading-room, false", "mage, false", "jade-rabbit, false"
    })
    void theSamplesAreToldApart(String name, boolean interior) {
        TraceScene scene = Scenes.load(ModelSource.of(Path.of("sample-scenes", name + ".glb")))
                .scene();

        assertThat(Interior.of(scene).isRoomOrLevel()).isEqualTo(interior);
    }

    @ParameterizedTest
    @CsvSource({
        "../interiors/zdm2/zdm2.glb, 1",
        "../interiors/apartment/apartment.glb, 1",
        "../interiors/godot_living_room/living_room.glb, 1",
        "hotel_room_meshopt/scene.glb, 1000"
    })
    void publicInteriorsGetLightsInside(String name, double metre) {
        TraceScene scene = Scenes.load(ModelSource.of(SharedModels.path(name))).scene();

        assertThat(DefaultGroups.suiting(scene).inside()).contains(new Region.Inside(metre, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "negative_scale_test/NegativeScaleTest.glb",
                "kaykit_table/table_long_decorated_A.fbx",
                "lights_punctual_lamp/LightsPunctualLamp.gltf"
            })
    void publicPropsKeepTheirSpots(String name) {
        assertThat(groups(Scenes.load(ModelSource.of(SharedModels.path(name))).scene()))
                .containsExactly("Around");
    }

    @Test
    void theVikingRoomKeepsItsSpots() {
        assertThat(groups(Scenes.load(Scenes.vikingRoom()).scene())).containsExactly("Around");
    }
}
