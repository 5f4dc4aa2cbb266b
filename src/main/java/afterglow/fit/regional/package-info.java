/** A basis in blended regions, with links that are traced or learned. */
@NullMarked
package afterglow.fit.regional;

import org.jspecify.annotations.NullMarked;
