/** The baked result, and its evaluation on the CPU. */
@NullMarked
package afterglow.transfer;

import org.jspecify.annotations.NullMarked;
