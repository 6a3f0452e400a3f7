/** What a unit counts. */
@NullMarked
package shingo.agent.roadside.tally;

import org.jspecify.annotations.NullMarked;
