/** A glTF document: read by its specification, made into meshes in world space, and written back with lightmap UVs. */
@NullMarked
package afterglow.formats.gltf;

import org.jspecify.annotations.NullMarked;
