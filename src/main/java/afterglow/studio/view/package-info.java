/** The viewport in the window: its picture, its input, and the bars and notices around it. */
@NullMarked
package afterglow.studio.view;

import org.jspecify.annotations.NullMarked;
