/** The stages of a bake in order, with their cache, progress and files. */
@NullMarked
package afterglow.bake;

import org.jspecify.annotations.NullMarked;
