/** How good a bake is: against the reference, against classical PRT, and for its size. */
@NullMarked
package afterglow.judge;

import org.jspecify.annotations.NullMarked;
