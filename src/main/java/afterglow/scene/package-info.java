/** Meshes, materials and lights as immutable values. Their arrays are never written after construction. */
@NullMarked
package afterglow.scene;

import org.jspecify.annotations.NullMarked;
