package afterglow.formats.gltf;

import afterglow.base.LittleEndian;
import afterglow.formats.InputLimits;
import afterglow.formats.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A glTF document in memory: its JSON, and the bytes of each buffer view. It refers to no buffer. */
public final class Document {
    private static final int ARRAY_BUFFER = 34962;
    private static final int ELEMENT_ARRAY_BUFFER = 34963;
    private static final int HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;

    public final ObjectNode json;
    private final List<ByteBuffer> views;

    /** Places that hold nothing any more. Unknown extensions may count items, so none is ever renumbered. */
    private final Deque<Integer> freeAccessors = new ArrayDeque<>();

    private final Deque<Integer> freeViews = new ArrayDeque<>();

    Document(ObjectNode json, List<ByteBuffer> views) {
        this.json = json;
        this.views = new ArrayList<>(views);
    }

    /** With one scene that has no nodes. */
    public static Document empty() {
        ObjectNode json = Json.object();
        json.putObject("asset").put("version", "2.0").put("generator", "Afterglow");
        json.put("scene", 0).putArray("scenes").addObject().putArray("nodes");
        return new Document(json, List.of());
    }

    public ObjectNode item(String list, JsonNode index) {
        return Gltf.item(json, list, index);
    }

    public ObjectNode item(String list, int index) {
        return item(list, IntNode.valueOf(index));
    }

    public List<ObjectNode> all(String list) {
        return Gltf.objects(json, list);
    }

    public List<ObjectNode> primitives() {
        return all("meshes").stream()
                .flatMap(mesh -> Gltf.objects(mesh, "primitives").stream())
                .toList();
    }

    /** The nodes at the top of the scene that is shown. */
    public ArrayNode roots() {
        return item("scenes", Gltf.size(json, "scene")).withArrayProperty("nodes");
    }

    /** Adds to one of the document's lists and returns the index there. */
    public int append(String list, ObjectNode item) {
        return json.withArrayProperty(list).add(item).size() - 1;
    }

    /** An extension's object on its owner, made and declared if it is absent. */
    public ObjectNode extend(ObjectNode owner, String name) {
        if (json.withArrayProperty("extensionsUsed")
                .valueStream()
                .noneMatch(used -> used.asText().equals(name))) {
            json.withArrayProperty("extensionsUsed").add(name);
        }
        return Gltf.child(Gltf.child(owner, "extensions"), name);
    }

    /** Takes an extension's name out of {@code extensionsUsed} or {@code extensionsRequired}. */
    void undeclare(String list, String name) {
        if (json.get(list) instanceof ArrayNode names) {
            names.removeIf(entry -> entry.asText().equals(name));
        }
    }

    /** Takes an extension out wherever it is. */
    public void removeExtension(String name) {
        if (json.path("extensionsUsed")
                .valueStream()
                .anyMatch(used -> used.asText().equals(name))) {
            for (JsonNode owner : json.findParents("extensions")) {
                removeFrom(owner, name);
            }
        }
        undeclare("extensionsUsed", name);
        undeclare("extensionsRequired", name);
    }

    private static void removeFrom(JsonNode owner, String name) {
        if (owner.get("extensions") instanceof ObjectNode extensions) {
            extensions.remove(name);
            extensions.findParents("extensions").forEach(inner -> removeFrom(inner, name));
            if (extensions.isEmpty()) {
                ((ObjectNode) owner).remove("extensions");
            }
        }
    }

    public ByteBuffer bytesOf(JsonNode view) {
        item("bufferViews", view);
        return views.get(view.asInt()).duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    public byte[] copyOf(JsonNode view) {
        byte[] bytes = new byte[bytesOf(view).remaining()];
        bytesOf(view).get(bytes);
        return bytes;
    }

    public int addView(byte[] bytes) {
        if (freeViews.isEmpty()) {
            views.add(ByteBuffer.wrap(bytes));
            return append("bufferViews", Json.object());
        }
        views.set(freeViews.element(), ByteBuffer.wrap(bytes));
        return freeViews.remove();
    }

    /** An accessor for data that is not a vertex attribute. */
    public int add(Accessor data) {
        ObjectNode accessor = data.describe().put("bufferView", addView(data.bytes()));
        if (freeAccessors.isEmpty()) {
            return append("accessors", accessor);
        }
        json.withArrayProperty("accessors").set(freeAccessors.element(), accessor);
        return freeAccessors.remove();
    }

    /** With its least and greatest values, as positions and times need. */
    public int bounded(int index) {
        Accessor.read(this, IntNode.valueOf(index)).writeBounds(item("accessors", index));
        return index;
    }

    public int addAttribute(Accessor data) {
        Accessor padded = data.aligned();
        int index = add(padded);
        viewOf(index).put("target", ARRAY_BUFFER);
        if (padded.stride() != data.itemBytes()) {
            viewOf(index).put("byteStride", padded.stride());
        }
        return index;
    }

    public int addIndices(int[] indices) {
        int index = add(Accessor.ofIndices(indices));
        viewOf(index).put("target", ELEMENT_ARRAY_BUFFER);
        return index;
    }

    private ObjectNode viewOf(int accessor) {
        return item("bufferViews", item("accessors", accessor).path("bufferView"));
    }

    /** Empties those of some accessors and buffer views that nothing refers to any more, for later ones to take their places. */
    public void release(Collection<Integer> accessors, Collection<Integer> otherViews) {
        Set<Integer> used = new HashSet<>();
        Stream.of("meshes", "skins", "animations").forEach(list -> collectAccessors(json.path(list), "", used));
        Set<Integer> idleViews = new TreeSet<>(otherViews);
        for (int index : new TreeSet<>(accessors)) {
            if (!used.contains(index)) {
                ObjectNode accessor = item("accessors", index);
                accessor.findValues("bufferView").forEach(view -> idleViews.add(view.asInt()));
                accessor.removeAll().setAll(Accessor.of(new float[1], 1).describe());
                freeAccessors.add(index);
            }
        }
        json.findValues("bufferView").forEach(view -> idleViews.remove(view.asInt()));
        for (int view : idleViews) {
            item("bufferViews", view).removeAll();
            views.set(view, ByteBuffer.allocate(Integer.BYTES));
            freeViews.add(view);
        }
    }

    /** The accessors that a part of a mesh, a skin or an animation refers to. {@code member} is the name that it has in its owner. */
    static void collectAccessors(JsonNode part, String member, Set<Integer> found) {
        switch (member) {
            case "attributes" -> part.forEach(index -> found.add(index.asInt()));
            case "targets" -> part.forEach(target -> collectAccessors(target, "attributes", found));
            case "indices", "input", "output", "inverseBindMatrices" -> found.add(part.asInt());
            case "extras" -> {}
            default -> {
                part.properties().forEach(entry -> collectAccessors(entry.getValue(), entry.getKey(), found));
                part.valueStream().filter(_ -> part.isArray()).forEach(item -> collectAccessors(item, "", found));
            }
        }
    }

    /** As binary glTF with one buffer. The same document gives the same bytes. */
    public byte[] toGlb() {
        long length = 0;
        for (int view = 0; view < views.size(); view++) {
            int size = views.get(view).remaining();
            item("bufferViews", view).put("buffer", 0).put("byteOffset", length).put("byteLength", size);
            length += size + (-size & 3);
        }
        json.putArray("buffers").addObject().put("byteLength", length);
        json.removeIf(member -> member.isArray() && member.isEmpty());
        byte[] text = json.toString().getBytes(StandardCharsets.UTF_8);
        byte[] padding = " ".repeat(-text.length & 3).getBytes(StandardCharsets.UTF_8);
        long total = HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + length + text.length + padding.length;
        InputLimits.requireBytes(total);
        byte[] file = new byte[(int) total];
        ByteBuffer out = LittleEndian.wrap(file)
                .put("glTF".getBytes(StandardCharsets.UTF_8))
                .putInt(2)
                .putInt(file.length)
                .putInt(text.length + padding.length)
                .put("JSON".getBytes(StandardCharsets.UTF_8))
                .put(text)
                .put(padding)
                .putInt((int) length)
                .put("BIN\0".getBytes(StandardCharsets.UTF_8));
        views.forEach(view -> out.put(view.duplicate()).put(new byte[-view.remaining() & 3]));
        return file;
    }
}
