/**
 * Joins what is tracked, estimated and priced into the {@link shingo.agent.control.Situation} that
 * a controller gets, with who may be waiting at each head. It chooses nothing.
 */
@NullMarked
package shingo.agent.situation;

import org.jspecify.annotations.NullMarked;
