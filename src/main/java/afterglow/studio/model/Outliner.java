package afterglow.studio.model;

import afterglow.formats.gltf.Hierarchy;
import afterglow.scene.Blueprint;
import afterglow.scene.Mesh;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model's hierarchy as rows that can be folded, searched and selected. */
public final class Outliner {
    /** A model with more items than this starts with its deeper levels folded. */
    private static final int FEW_ITEMS = 200;

    private final Hub hub;
    private final SceneState scene;
    private final Selection selection;
    private final Derived<List<Item>> roots;
    private final Map<String, Boolean> unfolded = new HashMap<>();
    private String search = "";
    private String anchor = "";
    private String revealed = "";
    private List<Item> listedRoots = List.of();
    private @Nullable List<Row> rows;

    /**
     * A mesh, or a node with what is below it.
     *
     * @param key tells it from all others
     * @param meshes all at or below it
     */
    private record Item(String key, String name, List<Item> children, List<String> meshes) {
        static Item ofMesh(String name) {
            return new Item("mesh " + name, name, List.of(), List.of(name));
        }
    }

    /** A line of the list. A group stands for all the meshes below it, or while searching for those that match. */
    public record Row(String key, String name, int depth, List<String> meshes, boolean isGroup, boolean isUnfolded) {}

    Outliner(Hub hub, SceneState scene, Selection selection) {
        this.hub = hub;
        this.scene = scene;
        this.selection = selection;
        roots = new Derived<>(hub, "hierarchy");
    }

    void reset() {
        roots.clear();
        unfolded.clear();
        search = "";
        anchor = "";
        revealed = "";
    }

    void update() {
        List<Mesh> meshes = scene.meshes();
        scene.asset()
                .ifPresent(
                        asset -> roots.follow(asset, _ -> itemsOf(asset.model().blueprint(), meshes)));
        List<Item> latest = roots.latest().orElse(List.of());
        if (!latest.equals(listedRoots)) {
            listedRoots = latest;
            rows = null;
        }
        String active = selection.active().map(Mesh::name).orElse("");
        if (!active.equals(revealed) && selection.names().size() == 1) {
            reveal(listedRoots, active);
        }
        revealed = active;
    }

    private void reveal(List<Item> items, String mesh) {
        for (Item item : items) {
            if (item.meshes.size() > 1 && item.meshes.contains(mesh)) {
                unfolded.put(item.key, true);
                rows = null;
                reveal(item.children, mesh);
            }
        }
    }

    private static List<Item> itemsOf(@Nullable Blueprint blueprint, List<Mesh> meshes) {
        Set<String> unplaced = meshes.stream().map(Mesh::name).collect(Collectors.toCollection(LinkedHashSet::new));
        List<Item> items = itemsOf(blueprint == null ? List.of() : Hierarchy.rootsOf(blueprint), unplaced);
        unplaced.forEach(name -> items.add(Item.ofMesh(name)));
        return items;
    }

    /** Takes the meshes that it finds out of {@code unplaced}. A node that is just one mesh is listed as that. */
    private static List<Item> itemsOf(List<Hierarchy.Branch> branches, Set<String> unplaced) {
        List<Item> items = new ArrayList<>();
        for (Hierarchy.Branch branch : branches) {
            List<Item> children = new ArrayList<>();
            for (String mesh : branch.meshes()) {
                if (unplaced.remove(mesh)) {
                    children.add(Item.ofMesh(mesh));
                }
            }
            children.addAll(itemsOf(branch.children(), unplaced));
            if (children.size() == 1 && branch.children().isEmpty()) {
                items.addAll(children);
            } else if (!children.isEmpty()) {
                items.add(new Item(
                        "node " + branch.node(),
                        branch.name(),
                        children,
                        children.stream()
                                .flatMap(child -> child.meshes.stream())
                                .toList()));
            }
        }
        return items;
    }

    public List<Row> rows() {
        if (rows == null) {
            List<Row> listed = new ArrayList<>();
            list(listedRoots, 0, search.isBlank(), listed);
            rows = List.copyOf(listed);
        }
        return rows;
    }

    /** Adds the rows of some items, and returns their meshes. Below a node that matches the search, everything does. */
    private List<String> list(List<Item> items, int depth, boolean matched, List<Row> into) {
        List<String> found = new ArrayList<>();
        for (Item item : items) {
            boolean group = !item.children.isEmpty();
            boolean matches = matched
                    || item.name
                            .toLowerCase(Locale.ROOT)
                            .contains(search.strip().toLowerCase(Locale.ROOT));
            boolean open = group
                    && (!matches
                            || unfolded.getOrDefault(
                                    item.key,
                                    items.size() == 1 || scene.meshes().size() <= FEW_ITEMS));
            List<Row> below = new ArrayList<>();
            List<String> meshes =
                    open ? list(item.children, depth + 1, matches, below) : matches ? item.meshes : List.of();
            if (!meshes.isEmpty()) {
                into.add(new Row(item.key, item.name, depth, meshes, group, open));
                into.addAll(below);
                found.addAll(meshes);
            }
        }
        return found;
    }

    public String search() {
        return search;
    }

    public void setSearch(String text) {
        search = text;
        rows = null;
        hub.changed();
    }

    public void toggleFold(Row row) {
        unfolded.put(row.key, !row.isUnfolded);
        rows = null;
        hub.changed();
    }

    public boolean isSelected(Row row) {
        return selection.names().containsAll(row.meshes);
    }

    /** The first row that shows the active mesh, or -1. */
    public int activeRow() {
        String key = "mesh " + selection.active().map(Mesh::name).orElse("");
        return indexOf(key);
    }

    private int indexOf(String key) {
        List<Row> all = rows();
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).key.equals(key))
                .findFirst()
                .orElse(-1);
    }

    /** As in a file manager: a range reaches from the row that was last clicked alone or toggled. */
    public void click(Row row, boolean toggle, boolean range) {
        int from = indexOf(anchor);
        int to = indexOf(row.key);
        if (range && from >= 0 && to >= 0) {
            selection.select(rows().subList(Math.min(from, to), Math.max(from, to) + 1).stream()
                    .filter(each -> !each.isUnfolded)
                    .flatMap(each -> each.meshes.stream())
                    .toList());
            return;
        }
        anchor = row.key;
        if (toggle) {
            selection.toggle(row.meshes);
        } else {
            selection.select(row.meshes);
        }
    }

    /** Selects the row so many below the last one clicked, and returns its index. */
    public int step(int down) {
        if (rows().isEmpty()) {
            return -1;
        }
        int index = Math.clamp(
                (long) Math.max(indexOf(anchor), anchor.isEmpty() ? activeRow() : -1) + down, 0, rows().size() - 1);
        click(rows().get(index), false, false);
        return index;
    }

    /** All that the search has found. */
    public void selectAll() {
        selection.select(rows().stream()
                .filter(row -> row.depth == 0)
                .flatMap(row -> row.meshes.stream())
                .toList());
    }
}
