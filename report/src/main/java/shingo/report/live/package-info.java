/**
 * Shows a run or a roadside unit in a browser as it happens. It observes each tick, and passes the
 * faults that the user injects back to the harness.
 */
@NullMarked
package shingo.report.live;

import org.jspecify.annotations.NullMarked;
