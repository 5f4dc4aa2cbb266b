/** The pages of the side panel, and the bake monitor. */
@NullMarked
package afterglow.studio.panels;

import org.jspecify.annotations.NullMarked;
