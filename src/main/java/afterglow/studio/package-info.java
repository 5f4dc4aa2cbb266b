/** The studio's window: it puts the panels together and holds its commands and dialogs. */
@NullMarked
package afterglow.studio;

import org.jspecify.annotations.NullMarked;
