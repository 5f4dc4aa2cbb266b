/** Lightmap hygiene: noise, seams, buried texels and the shadow terminator. */
@NullMarked
package afterglow.polish;

import org.jspecify.annotations.NullMarked;
