/** A finished bake, and its folder and file. */
@NullMarked
package afterglow.bake.file;

import org.jspecify.annotations.NullMarked;
