/** Seeded random lightings: what a bake is trained on and judged by. */
@NullMarked
package afterglow.scenario;

import org.jspecify.annotations.NullMarked;
