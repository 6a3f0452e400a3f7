/** The page that shows runs: its data, the replays of runs, and the one file that holds them. */
@NullMarked
package shingo.report.page;

import org.jspecify.annotations.NullMarked;
