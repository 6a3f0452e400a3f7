/** Reads the files that describe one site: its stage list, and the phases of its cabinet. */
@NullMarked
package shingo.roadside.settings;

import org.jspecify.annotations.NullMarked;
