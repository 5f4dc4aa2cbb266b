/** Matrices, solvers, clusters, and the bridge to ND4J. */
@NullMarked
package afterglow.algebra;

import org.jspecify.annotations.NullMarked;
