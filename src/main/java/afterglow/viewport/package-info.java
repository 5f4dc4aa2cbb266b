/** The real-time renderer. It turns an immutable frame description into pixels, on a thread of its own. */
@NullMarked
package afterglow.viewport;

import org.jspecify.annotations.NullMarked;
