/** A cluster's certificates: making them, and mutual TLS with them. */
@NullMarked
package shingo.sim.tls;

import org.jspecify.annotations.NullMarked;
