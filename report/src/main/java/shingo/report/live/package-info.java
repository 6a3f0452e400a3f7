/** A run, or a roadside unit, shown in a browser as it happens. */
@NullMarked
package shingo.report.live;

import org.jspecify.annotations.NullMarked;
