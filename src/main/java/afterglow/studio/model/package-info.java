/** The studio's state and what can be done to it, with no JavaFX. Everything here is used from one thread. */
@NullMarked
package afterglow.studio.model;

import org.jspecify.annotations.NullMarked;
