/** A project as an immutable value: its settings, each declared once, and their file. */
@NullMarked
package afterglow.project;

import org.jspecify.annotations.NullMarked;
