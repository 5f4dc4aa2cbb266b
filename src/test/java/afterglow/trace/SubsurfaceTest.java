package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.base.Rng;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubsurfaceTest {
    /** A slab far wider than it is thick, under a sun that gives its top an irradiance of pi. Only a middle patch is baked. */
    private static Vec3 slab(Tracer tracer, Vec3 color, Scattering.Subsurface medium, boolean underside) {
        Material material = Material.plain("Slab", color).withScattering(medium);
        Mesh top = Shapes.quad("Top", new Vec3(-25, 1, 25), new Vec3(50, 0, 0), new Vec3(0, 0, -50), color);
        Mesh bottom = Shapes.quad("Bottom", new Vec3(-25, 0, -25), new Vec3(50, 0, 0), new Vec3(0, 0, 50), color);
        // Lightmap UVs beyond the unit square leave the rim out.
        float[] middle = {-1, -1, 2, -1, -1, 2, 2, 2};
        Model model = Model.of(Stream.of(top, bottom)
                .map(mesh ->
                        mesh.withMaterial(material).withLightmapUvs(mesh.equals(bottom) == underside ? middle : null))
                .toList());
        Lightmap lightmap = tracer.trace(
                model,
                16,
                Lighting.of(Light.directional(Vec3.Y.times(-1), Math.PI)),
                color.equals(Vec3.ZERO) ? 2048 : 256);
        return IntStream.range(0, 256)
                .mapToObj(texel -> Vec3.at(lightmap.rgb(), texel))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1 / 256.0);
    }

    @ParameterizedTest
    @CsvSource({
        "REFERENCE, 0, 1",
        "MANY_LIGHT, 0, 1",
        "REFERENCE, 0.6, 1",
        "REFERENCE, 0, 1.5",
        "MANY_LIGHT, -0.3, 1.33"
    })
    void aThickSlabHasTheColourThatWasAskedFor(Tracer tracer, double anisotropy, double ior) {
        Vec3 color = new Vec3(0.8, 0.478, 0.2);

        Vec3 seen = slab(tracer, color, new Scattering.Subsurface(new Vec3(0.03, 0.04, 0.05), anisotropy, ior), false);

        // The boundary's correction takes the light inside for diffuse, which it nearly is.
        assertThat(seen.distance(color)).isLessThan(ior == 1 ? 0.012 : 0.06);
    }

    @Test
    void theSingleScatteringAlbedoIsChandrasekharsForAHalfSpace() {
        // The spherical albedos of an isotropic half space, from the moments of the H function.
        assertThat(Optics.singleScatteringAlbedo(0.4780f, 0, 0)).isCloseTo(0.9f, within(0.002f));
        assertThat(Optics.singleScatteringAlbedo(0.1465f, 0, 0)).isCloseTo(0.5f, within(0.005f));
    }

    @ParameterizedTest
    @EnumSource
    void aBackLightPassesAnAbsorbingSlabByTheExponentialIntegral(Tracer tracer) {
        Vec3 seen = slab(tracer, Vec3.ZERO, new Scattering.Subsurface(new Vec3(2, 1, 0.5), 0, 1), true);

        for (int channel = 0; channel < 3; channel++) {
            double thickness = Math.pow(2, channel - 1);
            double twiceE3 = IntStream.range(0, 1000)
                            .mapToDouble(i -> Math.exp(-thickness / Math.sqrt((i + 0.5) / 1000)))
                            .sum()
                    / 1000;
            assertThat(seen.get(channel)).isCloseTo(twiceE3, within(0.005));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.8, 1.5", "-0.5, 1.3"})
    void aWhiteSlabLosesNoLight(double anisotropy, double ior) {
        var medium = new Scattering.Subsurface(new Vec3(1, 0.5, 0.8), anisotropy, ior);

        Vec3 total =
                slab(Tracer.REFERENCE, Vec3.ONE, medium, false).plus(slab(Tracer.REFERENCE, Vec3.ONE, medium, true));

        assertThat(total.distance(Vec3.ONE)).isLessThan(0.025);
    }

    @ParameterizedTest
    @ValueSource(floats = {-0.7f, 0, 0.3f, 0.9f})
    void thePhaseFunctionPassesAChiSquareTest(float g) {
        var rng = new Rng(1);
        var direction = new Direction();
        ChiSquare.assertSphericalDensity(
                () -> {
                    direction.setAround(0, 0, 1, Optics.phaseCosine(g, rng.nextFloat()), rng.nextFloat());
                    return new Vec3(direction.x, direction.y, direction.z);
                },
                to -> (1 - g * g) / (4 * Math.PI * Math.pow(1 + g * g - 2 * g * to.z(), 1.5)));
    }

    @Test
    void aMeshWithHolesGetsAWarningAndASensibleColour(@TempDir Path folder) {
        Vec3 color = new Vec3(0.6, 0.4, 0.2);
        FileAccess.write(folder.resolve("sheet.glb"), GlbWriter.encode(Model.of(List.of(Scenes.floor(color)))));
        var medium = new Scattering.Subsurface(Vec3.ONE.times(0.005), 0, 1);

        Asset asset = Scenes.load(
                ModelSource.of(folder.resolve("sheet.glb")).withEdit("Floor", MeshEdit.NONE.withScattering(medium)));

        assertThat(asset.warnings()).singleElement().asString().contains("Floor", "4 open edges");
        Lightmap lightmap = Tracer.MANY_LIGHT.trace(
                asset.model(), 16, Lighting.of(Light.directional(Vec3.Y.times(-1), Math.PI)), 2048);
        assertThat(Vec3.at(lightmap.rgb(), 8 * 16 + 8).distance(color)).isLessThan(0.05);
    }
}
