/** From a dataset to a basis and a transfer matrix, and the error of the result. */
@NullMarked
package afterglow.fit;

import org.jspecify.annotations.NullMarked;
