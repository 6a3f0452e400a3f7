/** The experiments of published papers, run again. */
@NullMarked
package shingo.studies.papers;

import org.jspecify.annotations.NullMarked;
