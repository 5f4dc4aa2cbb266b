/** What the mouse does in the viewport, and what is drawn over the model for it. Geometry only, with no JavaFX. */
@NullMarked
package afterglow.studio.tools;

import org.jspecify.annotations.NullMarked;
