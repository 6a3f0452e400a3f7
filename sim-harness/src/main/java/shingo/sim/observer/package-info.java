/** What somebody who watches a run sees of it, and can do to it. */
@NullMarked
package shingo.sim.observer;

import org.jspecify.annotations.NullMarked;
