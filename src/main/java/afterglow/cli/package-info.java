/** The commands. docs/commands.md describes them. */
@NullMarked
package afterglow.cli;

import org.jspecify.annotations.NullMarked;
