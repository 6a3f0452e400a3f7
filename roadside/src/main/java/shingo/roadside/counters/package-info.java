/** What a unit counts. */
@NullMarked
package shingo.roadside.counters;

import org.jspecify.annotations.NullMarked;
