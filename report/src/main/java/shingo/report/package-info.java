/** Results as JSON, CSV and tables, and the writing of files. */
@NullMarked
package shingo.sim.report;

import org.jspecify.annotations.NullMarked;
