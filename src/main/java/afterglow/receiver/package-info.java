/** The kinds of place that baked light is stored for. */
@NullMarked
package afterglow.receiver;

import org.jspecify.annotations.NullMarked;
