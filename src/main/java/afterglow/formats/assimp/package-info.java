/** The model formats that Assimp parses, each converted to a glTF document. */
@NullMarked
package afterglow.formats.assimp;

import org.jspecify.annotations.NullMarked;
