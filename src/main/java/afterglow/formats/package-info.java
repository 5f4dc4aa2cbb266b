/** Model, image and JSON files, in and out. */
@NullMarked
package afterglow.formats;

import org.jspecify.annotations.NullMarked;
