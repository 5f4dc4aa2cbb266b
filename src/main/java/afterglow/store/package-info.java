/** Keeps the results of tasks under their inputs: in memory, on disk, and in a folder that a farm shares. */
@NullMarked
package afterglow.store;

import org.jspecify.annotations.NullMarked;
