/** From a model's file, in any format, to its meshes, strands and lights. */
@NullMarked
package afterglow.formats.model;

import org.jspecify.annotations.NullMarked;
