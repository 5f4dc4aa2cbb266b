/** One bake as tasks over a shared folder, and their submission to Slurm. */
@NullMarked
package afterglow.farm;

import org.jspecify.annotations.NullMarked;
