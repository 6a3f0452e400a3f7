/** A small read-only HTTP server. */
@NullMarked
package shingo.sim.http;

import org.jspecify.annotations.NullMarked;
