/** The folder through which another renderer supplies a bake's light. */
@NullMarked
package afterglow.dataset;

import org.jspecify.annotations.NullMarked;
