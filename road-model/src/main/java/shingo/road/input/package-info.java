/** The one place where users' files are opened, and the one way in which they are refused. */
@NullMarked
package shingo.road.input;

import org.jspecify.annotations.NullMarked;
