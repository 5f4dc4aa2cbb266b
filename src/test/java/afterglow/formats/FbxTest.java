package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.model.ModelImporter;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Maya and 3ds Max write and Blender does not, against the formula of FBX's transform. */
class FbxTest {
    private static final List<Vec3> CORNERS = List.of(new Vec3(1, 0, 0), new Vec3(3, 0, 1), new Vec3(1, 2, 0));
    private static final Vec3 PIVOT = new Vec3(1, 0.5, -2);
    private static final Vec3 PLACE = new Vec3(4, 5, 6);

    @TempDir
    Path folder;

    private final StringBuilder objects = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    private void link(int part, int owner) {
        links.append("C: \"OO\",%s,%s\n".formatted(part, owner));
    }

    private static String property(String name, Vec3 value) {
        return "P: \"%s\", \"Vector3D\", \"Vector\", \"A\",%s,%s,%s\n".formatted(name, value.x(), value.y(), value.z());
    }

    /** Its geometry gets the next number. */
    private void addTriangle(int id, String name, String... properties) {
        objects.append("""
                Model: %s, "Model::%s", "Mesh" {
                  Version: 232
                  Properties70: {
                    P: "RotationActive", "bool", "", "",1
                    %s
                  }
                }
                Geometry: %s, "Geometry::", "Mesh" {
                  Vertices: *9 { a: 1,0,0,3,0,1,1,2,0 }
                  PolygonVertexIndex: *3 { a: 0,1,-3 }
                }
                """.formatted(id, name, String.join("", properties), id + 1));
        link(id, 0);
        link(id + 1, id);
    }

    /** A clip of one second with two keys, for the model of the number 10. */
    private void animate(String property, Vec3 from, Vec3 to) {
        objects.append("""
                AnimationStack: 1, "AnimStack::Move", "" {
                  Properties70: {
                    P: "LocalStop", "KTime", "Time", "",46186158000
                  }
                }
                AnimationLayer: 2, "AnimLayer::Base", "" {
                }
                AnimationCurveNode: 3, "AnimCurveNode::", "" {
                }
                """);
        link(2, 1);
        link(3, 2);
        links.append("C: \"OP\",3,10, \"%s\"\n".formatted(property));
        for (int axis = 0; axis < 3; axis++) {
            objects.append("""
                    AnimationCurve: %s, "AnimCurve::", "" {
                      KeyTime: *2 { a: 0,46186158000 }
                      KeyValueFloat: *2 { a: %s,%s }
                    }
                    """.formatted(4 + axis, from.get(axis), to.get(axis)));
            links.append("C: \"OP\",%s,3, \"d|%s\"\n".formatted(4 + axis, "XYZ".charAt(axis)));
        }
    }

    /** It lifts the whole of a triangle by 1. */
    private void addMorph(int model, String percent) {
        objects.append("""
                Deformer: %s, "Deformer::Shapes", "BlendShape" {
                }
                Deformer: %s, "SubDeformer::Shapes.Lift", "BlendShapeChannel" {
                  DeformPercent: %s
                }
                Geometry: %s, "Geometry::Lift", "Shape" {
                  Indexes: *3 { a: 0,1,2 }
                  Vertices: *9 { a: 0,1,0,0,1,0,0,1,0 }
                  Normals: *9 { a: 0,0,0,0,0,0,0,0,0 }
                }
                """.formatted(model + 2, model + 3, percent, model + 4));
        for (int part = model + 2; part <= model + 4; part++) {
            link(part, part - 1);
        }
    }

    private Model read(String clip) {
        String text = """
                ; FBX 7.4.0 project file
                FBXHeaderExtension: {
                  FBXVersion: 7400
                }
                GlobalSettings: {
                  Properties70: {
                    P: "UnitScaleFactor", "double", "Number", "",100
                    P: "TimeMode", "enum", "", "",6
                  }
                }
                Objects: {
                %s}
                Connections: {
                %s}
                """.formatted(objects, links);
        FileAccess.write(folder.resolve("m.fbx"), text.getBytes(StandardCharsets.UTF_8));
        return ModelImporter.readAll(folder.resolve("m.fbx"), UpAxis.Y, 1, clip).model();
    }

    private static void assertMoved(Mesh mesh, UnaryOperator<Vec3> move) {
        for (Vec3 expected : CORNERS.stream().map(move).toList()) {
            assertThat(List.of(mesh.corner(0, 0), mesh.corner(0, 1), mesh.corner(0, 2)))
                    .as("the corner %s", expected)
                    .anyMatch(corner -> corner.distance(expected) < 1e-4);
        }
    }

    private static Vec3 swung(Vec3 corner, double degrees) {
        return corner.minus(PIVOT)
                .turned(Vec3.Y, Math.toRadians(degrees))
                .turned(Vec3.X, Math.toRadians(30))
                .plus(PIVOT)
                .plus(PLACE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, -170, 270, 360, 800})
    void aDoorSwingsAroundItsPivotAfterItsPreRotation(double degrees) {
        addTriangle(
                10,
                "Door",
                property("Lcl Translation", PLACE),
                property("RotationPivot", PIVOT),
                property("PreRotation", new Vec3(30, 0, 0)),
                property("Lcl Rotation", new Vec3(0, 20, 0)));
        animate("Lcl Rotation", Vec3.ZERO, new Vec3(0, degrees, 0));
        assertMoved(read("").meshes().getFirst(), corner -> swung(corner, 20));
        Model model = read("Move");
        for (double seconds : new double[] {0, 0.2, 0.5, 0.9, 1}) {
            assertMoved(model.posed(seconds).meshes().getFirst(), corner -> swung(corner, degrees * seconds));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1})
    void aNodeKeepsItsTurnWhileItGrowsFromNothingOrFromItsMirrorImage(double start) {
        addTriangle(10, "Plant", property("Lcl Translation", PLACE), property("Lcl Rotation", new Vec3(0, 70, 0)));
        animate("Lcl Scaling", Vec3.ONE.times(start), Vec3.ONE);
        assertMoved(
                read("Move").posed(0.4).meshes().getFirst(),
                corner -> corner.times(0.6 * start + 0.4)
                        .turned(Vec3.Y, Math.toRadians(70))
                        .plus(PLACE));
    }

    @Test
    void aClipMovesOnlyItsOwnOfTwoNodesOfOneName() {
        addTriangle(20, "Door");
        addTriangle(10, "Door");
        animate("Lcl Translation", Vec3.ZERO, PLACE);
        List<Mesh> meshes = read("Move").posed(1).meshes();
        assertThat(meshes).extracting(Mesh::name).containsExactly("Door", "Door 2");
        assertMoved(meshes.get(0), corner -> corner);
        assertMoved(meshes.get(1), corner -> corner.plus(PLACE));
    }

    @Test
    void aMorphedMeshSharesTheVerticesThatMoveAlike() {
        addTriangle(10, "Face");
        addMorph(10, "50");
        objects.replace(0, objects.length(), objects.toString().replace("*3 { a: 0,1,-3 }", "*6 { a: 0,1,-3,1,2,-1 }"));
        assertThat(read("").meshes().getFirst().vertexCount()).isEqualTo(3);
    }

    @Test
    void morphTargetsOfOneNameKeepTheWeightsOfTheirOwnMeshes() {
        addTriangle(10, "Face");
        addTriangle(20, "Face");
        addTriangle(30, "Beard");
        addMorph(30, "5e-1");
        addMorph(20, "80");
        addMorph(10, "25");
        List<Mesh> meshes = read("").meshes();
        assertMoved(meshes.get(0), corner -> corner.plus(Vec3.Y.times(0.25)));
        assertMoved(meshes.get(1), corner -> corner.plus(Vec3.Y.times(0.8)));
        assertMoved(meshes.get(2), corner -> corner.plus(Vec3.Y.times(0.005)));
    }
}
