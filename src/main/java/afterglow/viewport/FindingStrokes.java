package afterglow.viewport;

import afterglow.scene.Finding;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;

/** Paints findings on a model: red for problems, amber for what was mended, blue for notes. */
public final class FindingStrokes {
    private static final double WIDTH = 1.5;
    /** A few faces, which may have no size, get a dot each. */
    private static final int MAX_DOTTED_POINTS = 600;

    private static final double DOT_SIZE = 7;

    private FindingStrokes() {}

    /** What the model hides shows through faintly. The worst finding comes last, and so lies on top. */
    public static List<Stroke> of(List<Finding> worstFirst) {
        List<Stroke> strokes = new ArrayList<>();
        for (Finding finding : worstFirst.reversed()) {
            Vec3 color = switch (finding.level()) {
                case PROBLEM -> new Vec3(1, 0.25, 0.25);
                case MENDED -> new Vec3(1, 0.75, 0.2);
                case NOTE -> new Vec3(0.4, 0.7, 1);
            };
            List<Vec3> edges = finding.edges();
            for (int i = 0; i < edges.size(); i += 2) {
                Stroke edge = Stroke.line(edges.get(i), edges.get(i + 1), color, WIDTH);
                strokes.add(edge);
                strokes.add(edge.faded(0.25).inFront());
                if (finding.level() == Finding.Level.MENDED && edges.size() <= MAX_DOTTED_POINTS && i % 6 == 0) {
                    strokes.add(Stroke.dot(edges.get(i), color, DOT_SIZE).inFront());
                }
            }
        }
        return strokes;
    }
}
