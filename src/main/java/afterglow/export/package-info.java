/** The package that an engine loads. */
@NullMarked
package afterglow.export;

import org.jspecify.annotations.NullMarked;
