/** Keeps each run of a comparison as it ends, so that an interrupted one can be resumed. */
@NullMarked
package shingo.report.store;

import org.jspecify.annotations.NullMarked;
