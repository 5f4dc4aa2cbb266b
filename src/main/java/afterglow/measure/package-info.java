/** Blue-noise measurement points and the direct vector that they measure. */
@NullMarked
package afterglow.measure;

import org.jspecify.annotations.NullMarked;
