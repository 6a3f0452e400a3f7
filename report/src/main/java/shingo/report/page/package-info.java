/**
 * Builds {@code report.html}. It records replays of runs, gathers the figures and charts, and packs
 * them into one file with the browser code, which is in this package's resources.
 */
@NullMarked
package shingo.report.page;

import org.jspecify.annotations.NullMarked;
