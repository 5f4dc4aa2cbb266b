/** What every layer uses: errors, progress, threads, random numbers and hashes. */
@NullMarked
package afterglow.base;

import org.jspecify.annotations.NullMarked;
