/** The scenes that ship with Afterglow. */
@NullMarked
package afterglow.samples;

import org.jspecify.annotations.NullMarked;
