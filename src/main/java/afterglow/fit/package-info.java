/** The methods that turn traced light into a transfer, and what they share. */
@NullMarked
package afterglow.fit;

import org.jspecify.annotations.NullMarked;
