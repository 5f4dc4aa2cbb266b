package afterglow.scene;

import afterglow.base.Digest;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The artist's whole scene, which a bake keeps so that an export can give it back.
 *
 * @param glb binary glTF that refers to no other file
 * @param places for each mesh and each set of lines, also those that are left out of the bake
 * @param losses what of the artist's file it lacks, as sentences
 */
public record Blueprint(byte[] glb, String digest, List<Place> places, List<String> losses) implements Serializable {
    /**
     * A primitive of a node.
     *
     * @param mirrored whether its transform turns the winding round
     */
    public record Place(String name, int node, int primitive, boolean mirrored, Role role) implements Serializable {}

    public static Blueprint of(byte[] glb, List<Place> places, List<String> losses) {
        return new Blueprint(glb, new Digest().add(glb).finish(), places, losses);
    }

    /** By name. */
    public Map<String, Place> placesByName() {
        return places.stream().collect(Collectors.toMap(Place::name, place -> place));
    }

    public Blueprint withRoles(Function<String, Role> roles) {
        return new Blueprint(
                glb,
                digest,
                places.stream()
                        .map(place -> new Place(
                                place.name, place.node, place.primitive, place.mirrored, roles.apply(place.name)))
                        .toList(),
                losses);
    }

    public boolean isSameAs(Blueprint other) {
        return digest.equals(other.digest) && places.equals(other.places);
    }
}
