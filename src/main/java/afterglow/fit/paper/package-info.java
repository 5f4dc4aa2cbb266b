/** The published fit: one basis with a mean, and a ridge regression. */
@NullMarked
package afterglow.fit.paper;

import org.jspecify.annotations.NullMarked;
