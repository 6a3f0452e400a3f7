/** The commands. They parse flags and print; the work is the harness's. */
@NullMarked
package shingo.cli;

import org.jspecify.annotations.NullMarked;
