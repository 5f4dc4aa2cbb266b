package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.project.MeshEdit;
import afterglow.project.SubsurfacePreset;
import afterglow.scene.BackFaces;
import afterglow.scene.Bounds;
import afterglow.scene.Cutaway;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Moment;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The selected meshes and the edits to them. The form shows the active one, which was selected last; an edit goes to all. */
public final class Selection {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Job picking;
    private Set<String> names = Set.of();
    private String active = "";

    Selection(Hub hub, Document document, SceneState scene) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        picking = new Job(hub, "picking");
    }

    void reset() {
        picking.cancel();
        names = Set.of();
        active = "";
    }

    public Set<String> names() {
        return names;
    }

    public void select(String mesh) {
        select(List.of(mesh));
    }

    public void select(List<String> meshes) {
        names = Set.copyOf(meshes);
        active = meshes.isEmpty() ? "" : meshes.getLast();
        hub.changed();
    }

    /** Adds meshes to the selection, or takes them out if all are in it. */
    public void toggle(List<String> meshes) {
        Set<String> changed = new LinkedHashSet<>(new TreeSet<>(names));
        boolean all = changed.containsAll(meshes);
        meshes.forEach(changed::remove);
        if (!all) {
            changed.addAll(meshes);
        }
        select(List.copyOf(changed));
    }

    /** What a click on a mesh, or on nothing, does. */
    public void click(Optional<String> mesh, boolean extending) {
        if (extending) {
            toggle(mesh.stream().toList());
        } else {
            select(mesh.stream().toList());
        }
    }

    /** A pose of a clip has to be made ready for rays first, so that happens in the background. */
    public void clickAlong(Vec3 origin, Vec3 direction, Moment time, Cutaway cutaway, boolean extending) {
        scene.asset().map(Asset::scene).ifPresent(traced -> {
            Supplier<Optional<String>> find = () -> traced.at(time)
                    .pickVisible(origin, direction, cutaway)
                    .map(pick ->
                            traced.outline().model().meshes().get(pick.mesh()).name());
            if (traced.model().clip() == null) {
                click(find.get(), extending);
            } else {
                picking.start(
                        _ -> find.get(),
                        found -> click(found, extending),
                        failure -> hub.logFailure("Cannot select", failure));
            }
        });
    }

    public Optional<Mesh> active() {
        return scene.mesh(active);
    }

    public Optional<Bounds> bounds() {
        return meshes().map(mesh -> Bounds.of(mesh.positions())).reduce(Bounds::union);
    }

    /** Of the whole model. */
    public Bounds modelBounds() {
        return scene.bounds();
    }

    public long triangleCount() {
        return meshes().mapToLong(mesh -> mesh.triangleCount() - BackFaces.count(mesh))
                .sum();
    }

    private Stream<Mesh> meshes() {
        return names.stream().flatMap(name -> scene.mesh(name).stream());
    }

    public MeshEdit edit() {
        return document.project().model().edit(active);
    }

    /** Strands and meshes have different settings, so only those like the active one are changed. */
    public void edit(String name, UnaryOperator<MeshEdit> change) {
        List<String> alike = meshes().map(Mesh::name)
                .filter(other -> scene.strands(other).isPresent() == strands().isPresent())
                .toList();
        document.edit(name, project -> project.withModel(project.model().withEdits(alike, change)));
    }

    public Optional<Strands> strands() {
        return scene.strands(active);
    }

    public Material material() {
        return strands()
                .map(Strands::material)
                .or(() -> active().map(Mesh::material))
                .orElse(Material.NEUTRAL);
    }

    public Scattering scattering() {
        return Optional.ofNullable(edit().scattering())
                .filter(own -> (own.kind() == Scattering.Kind.HAIR) == strands().isPresent())
                .orElse(strands().isPresent() ? Scattering.Hair.COLORED : Scattering.DIFFUSE);
    }

    public void setScattering(Scattering scattering) {
        edit("Change scattering", edit -> edit.withScattering(scattering));
    }

    /** The mesh keeps its colour. */
    public void setKind(Scattering.Kind kind) {
        edit(
                "Change material",
                edit -> edit.withScattering(
                        kind == Scattering.Kind.SUBSURFACE
                                ? SubsurfacePreset.MARBLE.scattering(scene.bounds())
                                : null));
    }

    public void apply(SubsurfacePreset preset) {
        active().ifPresent(mesh -> edit("Change material", edit -> preset.applyTo(edit, mesh, scene.bounds())));
    }
}
