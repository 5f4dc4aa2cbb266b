/** Ray queries and light transport: the plain reference, and the many-light tracer that bakes. */
@NullMarked
package afterglow.trace;

import org.jspecify.annotations.NullMarked;
