/** The controllers to compare with. They get the same messages, guard and limits as {@code cop}. */
@NullMarked
package shingo.agent.baseline;

import org.jspecify.annotations.NullMarked;
