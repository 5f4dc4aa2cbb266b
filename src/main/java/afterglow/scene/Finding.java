package afterglow.scene;

import afterglow.base.Words;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Something that is wrong with a model, or was done to it.
 *
 * @param remedy what the artist can do; empty where {@code text} says it
 * @param meshes the names of those that it concerns, if known
 * @param edges where it is: pairs of points in the rest pose
 */
public record Finding(Kind kind, String text, String remedy, List<String> meshes, List<Vec3> edges)
        implements Serializable {
    /** How much a finding matters, most first. */
    public enum Level {
        PROBLEM,
        MENDED,
        NOTE
    }

    /** What a finding is about. Scripts read these names. */
    public enum Kind {
        MISSING_TEXTURE(Level.PROBLEM),
        INSIDE_OUT(Level.PROBLEM),
        OPEN_TRANSLUCENT(Level.PROBLEM),
        SHARED_SIDES(Level.PROBLEM),
        LEFT_OUT(Level.PROBLEM),
        CUT_SHORT(Level.PROBLEM),
        UNKNOWN_MESH(Level.PROBLEM),
        NO_ATLAS(Level.PROBLEM),
        UNIT(Level.PROBLEM),
        EMPTY_FACES(Level.MENDED),
        DOUBLED_FACES(Level.MENDED),
        EDGE_LINES(Level.MENDED),
        TURNED_FACES(Level.MENDED),
        MISSING_NORMALS(Level.MENDED),
        LIGHTMAP_UVS(Level.MENDED),
        BOTH_SIDES(Level.NOTE),
        NO_MATERIAL(Level.NOTE),
        ROLE(Level.NOTE),
        CARRIED_OVER(Level.NOTE),
        NOT_EXPORTED(Level.NOTE);

        private final Level level;

        Kind(Level level) {
            this.level = level;
        }
    }

    public static Finding of(Kind kind, String text, String remedy) {
        return new Finding(kind, text, remedy, List.of(), List.of());
    }

    public static Finding leftOut(String text, String remedy) {
        return of(Kind.LEFT_OUT, text, remedy);
    }

    /** How many there are of each level, as a sentence. */
    public static String summary(List<Finding> findings) {
        ToLongFunction<Level> count = level ->
                findings.stream().filter(finding -> finding.level() == level).count();
        return findings.isEmpty()
                ? "Nothing is wrong with the model."
                : Words.count(count.applyAsLong(Level.PROBLEM), "problem") + ", " + count.applyAsLong(Level.MENDED)
                        + " mended, " + Words.count(count.applyAsLong(Level.NOTE), "note") + ".";
    }

    public Level level() {
        return kind.level;
    }

    public String message() {
        return (text + " " + remedy).strip();
    }

    public Finding at(Marks marks) {
        return new Finding(kind, text, remedy, marks.meshes(), marks.edges());
    }
}
