/** Controls that read their state from a function and hand their changes to another. */
@NullMarked
package afterglow.studio.controls;

import org.jspecify.annotations.NullMarked;
