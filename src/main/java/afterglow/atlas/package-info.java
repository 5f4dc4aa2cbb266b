/** Lightmap UVs, the texels they cover, and the gutters between charts. */
@NullMarked
package afterglow.atlas;

import org.jspecify.annotations.NullMarked;
