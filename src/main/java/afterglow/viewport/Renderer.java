package afterglow.viewport;

import static org.lwjgl.opengl.GL43C.GL_CLIP_DISTANCE0;
import static org.lwjgl.opengl.GL43C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL43C.GL_CW;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL43C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL43C.GL_LEQUAL;
import static org.lwjgl.opengl.GL43C.GL_NO_ERROR;
import static org.lwjgl.opengl.GL43C.GL_ONE;
import static org.lwjgl.opengl.GL43C.GL_OUT_OF_MEMORY;
import static org.lwjgl.opengl.GL43C.GL_RGB;
import static org.lwjgl.opengl.GL43C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL43C.glBlendFunc;
import static org.lwjgl.opengl.GL43C.glClear;
import static org.lwjgl.opengl.GL43C.glDepthFunc;
import static org.lwjgl.opengl.GL43C.glDisable;
import static org.lwjgl.opengl.GL43C.glEnable;
import static org.lwjgl.opengl.GL43C.glFinish;
import static org.lwjgl.opengl.GL43C.glFrontFace;
import static org.lwjgl.opengl.GL43C.glGetError;
import static org.lwjgl.opengl.GL43C.glScissor;
import static org.lwjgl.opengl.GL43C.glViewport;

import afterglow.atlas.Lightmap;
import afterglow.base.UnavailableException;
import afterglow.scene.Bounds;
import afterglow.scene.Finish;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.lwjgl.opengl.GL;

/** Draws frames. It lives on {@link GlThread} and keeps on the GPU what the latest frame used. */
final class Renderer implements GlResource {
    private static final int MULTISAMPLES = 4;

    private final Programs programs = new Programs();
    private final DataPasses passes;
    private final FrameCache<Basis, GpuBasis> bases = new FrameCache<>();
    private final FrameCache<Basis, GlTexture> shownBases = new FrameCache<>();
    private final StrokePass strokes = new StrokePass();
    private final RenderTarget plain = new RenderTarget(0);
    private final RenderTarget multisampled = new RenderTarget(MULTISAMPLES);
    private final FrameCache<Model, GpuModel> models = new FrameCache<>();
    private final FrameCache<Model, ShadowedLights> lights = new FrameCache<>();
    private final FrameCache<Transfer, GpuTransfer> transfers = new FrameCache<>();
    private final FrameCache<Lightmap, GlTexture> lightmaps = new FrameCache<>();
    private final GlTexture black = GlTexture.data(1, 1, GL_RGB, new float[3]);
    private final FrameCache<Texture, GlTexture> normalMaps = new FrameCache<>();

    /** Hears of the end of each pass, so that a benchmark can time them apart. */
    Consumer<Pass> finished = _ -> {};

    private Renderer(boolean compute) {
        passes = new DataPasses(programs, compute);
    }

    /** Uses compute shaders if they are allowed and the context has them. */
    static Renderer create(boolean allowCompute) {
        GlThread.requireContext();
        return new Renderer(allowCompute && GL.getCapabilities().OpenGL43);
    }

    Picture render(Frame frame) {
        long start = System.nanoTime();
        models.retain(frame.panes().stream().flatMap(Renderer::modelsOf));
        lights.retain(frame.panes().stream().map(Pane::model));
        transfers.retain(frame.panes().stream().map(Pane::transfer));
        bases.retain(basesOf(frame.panes().stream()));
        shownBases.retain(basesOf(frame.panes().stream().filter(pane -> pane.view() == View.ELEMENT)));
        lightmaps.retain(frame.panes().stream()
                .flatMap(pane ->
                        Stream.concat(Stream.ofNullable(pane.reference()), Stream.ofNullable(pane.emission()))));
        normalMaps.retain(frame.panes().stream().flatMap(Renderer::modelsOf).flatMap(Renderer::normalMapsOf));
        long lightNanos = 0;
        RenderTarget target = frame.look().antialias() ? multisampled : plain;
        for (int side = 0; side < frame.panes().size(); side++) {
            Pane pane = frame.panes().get(side);
            glFinish();
            long lightStart = System.nanoTime();
            bindLight(pane, frame.lighting());
            glFinish();
            lightNanos += System.nanoTime() - lightStart;
            target.bind(frame.width(), frame.height());
            // Side by side, the right stays clear of gizmos, so that their effect can be judged.
            drawPane(
                    side > 0 && Double.isNaN(frame.wipe())
                            ? frame.withOverlay(frame.overlay().withoutMarks())
                            : frame,
                    pane,
                    restrictTo(frame, side),
                    target);
            finished.accept(Pass.SHADING);
        }
        if (frame.look().antialias()) {
            multisampled.resolveInto(plain);
        }
        int[] argb = plain.readArgb();
        finished.accept(Pass.READ_BACK);
        checkErrors();
        return new Picture(frame, argb, (System.nanoTime() - start) / 1e6, lightNanos / 1e6);
    }

    private void bindLight(Pane pane, Lighting lighting) {
        lights.get(pane.model(), _ -> new ShadowedLights())
                .bind(lighting, models.get(pane.model(), model -> new GpuModel(model, pane.resolution())), programs);
        finished.accept(Pass.SHADOW_MAPS);
        if (pane.transfer() != null && pane.view().usesBake()) {
            GpuBasis basis = bases.get(pane.transfer().basis(), own -> GpuBasis.of(own, passes.hasCompute()));
            onGpu(pane.transfer(), pane.model())
                    .update(
                            lighting,
                            Math.min(pane.basis(), pane.transfer().basis().size()),
                            basis,
                            passes,
                            finished);
            if (pane.view() == View.ELEMENT) {
                shownBases.get(pane.transfer().basis(), GlTexture::basis).bind(Sampler.BASIS);
            }
        }
        (pane.reference() != null ? lightmaps.get(pane.reference(), GlTexture::lightmap) : black)
                .bind(Sampler.REFERENCE);
        (pane.emission() == null ? black : lightmaps.get(pane.emission(), GlTexture::lightmap))
                .bind(Sampler.EMISSION_LIGHT);
    }

    private static Stream<Basis> basesOf(Stream<Pane> panes) {
        return panes.map(Pane::transfer).filter(Objects::nonNull).map(Transfer::basis);
    }

    private static Stream<Model> modelsOf(Pane pane) {
        return Stream.concat(
                Stream.of(pane.model()), Stream.ofNullable(pane.guest()).map(Guest::model));
    }

    private static Stream<Texture> normalMapsOf(Model model) {
        return model.meshes().stream()
                .flatMap(mesh -> Stream.ofNullable(mesh.material().finish().normalMap()));
    }

    GpuTransfer onGpu(Transfer transfer, Model model) {
        return transfers.get(transfer, _ -> new GpuTransfer(transfer, model));
    }

    /** The columns of the target that one side's camera spans. */
    private record Span(int left, int width) {}

    /** Sets the viewport and the scissor for one side. */
    private static Span restrictTo(Frame frame, int side) {
        boolean beside = Double.isNaN(frame.wipe());
        int split = frame.panes().size() == 1
                ? frame.width()
                : (int) Math.round(frame.width() * (beside ? 0.5 : frame.wipe()));
        int left = side == 0 ? 0 : split;
        int visible = side == 0 ? split : frame.width() - split;
        int width = beside ? visible : frame.width();
        glViewport(beside ? left : 0, 0, width, frame.height());
        glScissor(left, 0, visible, frame.height());
        return new Span(beside ? left : 0, Math.max(1, width));
    }

    private void drawPane(Frame frame, Pane pane, Span span, RenderTarget target) {
        int width = span.width;
        Bounds bounds = pane.model().bounds();
        Matrix4f toClip = frame.camera().toClip(bounds, width, frame.height());
        Vec3 eye = frame.camera().eye().minus(bounds.center());
        glEnable(GL_SCISSOR_TEST);
        programs.cover("viewport/background.frag", List.of(), _ -> {});
        glClear(GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        // The picture is drawn upside down, which mirrors the winding.
        glFrontFace(GL_CW);
        GpuModel model = models.get(pane.model(), own -> new GpuModel(own, pane.resolution()));
        if (pane.transfer() != null || pane.reference() != null) {
            model.traceBounce();
        }
        List<String> defines = surfaceDefines(pane);
        // A lower level of detail would cut through the finest, so it shows only while it is selected.
        GpuModel.Choice shown = (name, role) -> !frame.cutaway().hidden().contains(name)
                && (role != Role.DETAIL || frame.overlay().highlighted().contains(name));
        Consumer<Program> view = program -> program.setView(toClip)
                .set(
                        "cutHeight",
                        Math.min(
                                Program.UNCUT,
                                frame.cutaway().height() - bounds.center().y()));
        Consumer<Program> perPass = view.andThen(program -> setPaneUniforms(
                program.set("eye", eye).set("workLight", frame.overlay().workLight()), pane, frame.look()));
        BiConsumer<Program, GpuModel.Item> perMesh =
                (program, mesh) -> setMeshState(program, mesh, pane, frame.overlay());
        if (frame.cutaway().isCut()) {
            glEnable(GL_CLIP_DISTANCE0);
        }
        model.drawOpaque(programs, "viewport/surface.frag", defines, shown, perPass, perMesh);
        Guest guest = pane.guest();
        if (guest != null) {
            models.get(guest.model(), own -> new GpuModel(own, 1))
                    .drawOpaque(
                            programs,
                            "viewport/surface.frag",
                            Stream.concat(defines.stream(), Stream.of("GUEST")).toList(),
                            (_, _) -> true,
                            perPass.andThen(program -> guest.setUniforms(program, bounds.center())),
                            (program, mesh) -> setMeshState(
                                    program,
                                    new GpuModel.Item(mesh.name(), mesh.material(), false),
                                    pane,
                                    Frame.Overlay.NONE));
        }
        model.drawTint(programs, shown, view, 1 / 2.2, perMesh);
        glBlendFunc(GL_ONE, GL_ONE);
        model.drawClear(programs, "viewport/surface.frag", defines, shown, perPass, perMesh);
        glDisable(GL_CLIP_DISTANCE0);
        glDisable(GL_CULL_FACE);
        if (!frame.overlay().strokes().isEmpty()) {
            programs.use(List.of(), "viewport/stroke.vert", "viewport/stroke.frag")
                    .set("toClip", toClip)
                    .set("eye", eye)
                    .set("viewportSize", width, frame.height())
                    .set("viewportLeft", (double) span.left)
                    .set("pixelScale", frame.overlay().pixelScale());
            strokes.draw(frame.overlay().strokes(), bounds.center(), target);
        }
        glDisable(GL_DEPTH_TEST);
        glDisable(GL_SCISSOR_TEST);
    }

    /** A software renderer pays for every lookup in a shader, so those that a pane cannot need are left out. */
    private static List<String> surfaceDefines(Pane pane) {
        boolean slopes =
                pane.transfer() != null && !pane.transfer().basis().slopes().isEmpty();

        return List.of(
                "VIEW_" + pane.view().name(),
                modelsOf(pane).flatMap(Renderer::normalMapsOf).findAny().isPresent() ? "NORMAL_MAPS" : "SMOOTH",
                slopes ? "SLOPES" : "NO_SLOPES",
                pane.emission() != null || modelsOf(pane).anyMatch(Model::glows) ? "GLOW" : "NO_GLOW",
                ShadowedLights.define(pane.model()));
    }

    private static void setPaneUniforms(Program program, Pane pane, Frame.Look look) {
        program.set("exposure", Math.pow(2, look.exposure()))
                .set("emission", look.emission())
                .set("toneMapper", look.toneMapper().number)
                .set(
                        "elementCount",
                        pane.transfer() == null
                                ? 0
                                : Math.min(pane.basis(), pane.transfer().basis().size()))
                .set(
                        "channels",
                        pane.transfer() == null ? 1 : pane.transfer().basis().channels())
                .set("resolution", (double) pane.resolution());
        if (pane.view() == View.ERROR) {
            program.set(
                    "fullError",
                    pane.reference() == null
                            ? Float.MAX_VALUE
                            : Math.max(
                                    Float.MIN_NORMAL,
                                    Ramp.FULL_HEAT * pane.reference().rootMeanSquare()));
        }
        List<Vec3> ramp = (pane.view() == View.ELEMENT ? Ramp.SIGNED : Ramp.HEAT).colors();
        for (int i = 0; i < ramp.size(); i++) {
            program.set("ramp[" + i + "]", ramp.get(i));
        }
    }

    private void setMeshState(Program program, GpuModel.Item mesh, Pane pane, Frame.Overlay overlay) {
        Scattering.Kind kind = mesh.material().kind();
        boolean mapped = mesh.mapped();
        Optional<GpuPart> part = Optional.ofNullable(pane.transfer())
                .filter(_ -> pane.view().usesBake())
                .flatMap(transfer -> onGpu(transfer, pane.model()).part(kind));
        part.ifPresent(baked -> baked.bind(program));
        Finish finish = mesh.material().finish();
        if (finish.normalMap() != null) {
            normalMaps.get(finish.normalMap(), GlTexture::linear).bind(Sampler.NORMAL_MAP);
        }
        program.set("normalScale", finish.normalMap() == null ? 0.0 : finish.normalScale())
                .set("hasLightmap", mapped)
                .set("hasBake", mapped && part.isPresent())
                .set("hasReference", mapped && pane.reference() != null)
                .set("translucent", kind == Scattering.Kind.SUBSURFACE)
                .set("highlighted", overlay.highlighted().contains(mesh.name()));
        if (mesh.material().doubleSided()) {
            glDisable(GL_CULL_FACE);
        } else {
            glEnable(GL_CULL_FACE);
        }
    }

    private static void checkErrors() {
        int error = glGetError();
        if (error == GL_OUT_OF_MEMORY) {
            throw new UnavailableException(
                    "The graphics card is out of memory. Lower the resolution or the basis.", null);
        }
        if (error != GL_NO_ERROR) {
            throw new IllegalStateException("OpenGL error 0x" + Integer.toHexString(error));
        }
    }

    @Override
    public void close() {
        List.of(
                        passes,
                        bases,
                        shownBases,
                        programs,
                        strokes,
                        plain,
                        multisampled,
                        models,
                        lights,
                        transfers,
                        lightmaps,
                        normalMaps,
                        black)
                .forEach(GlResource::close);
    }
}
