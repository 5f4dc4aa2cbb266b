/** A project's model, loaded, edited and ready for rays. */
@NullMarked
package afterglow.asset;

import org.jspecify.annotations.NullMarked;
