/** Images, JSON and small files, in and out, and what the readers of models share. */
@NullMarked
package afterglow.formats;

import org.jspecify.annotations.NullMarked;
