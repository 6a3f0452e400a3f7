/** A cluster's certificates: making them, and mutual TLS with them. */
@NullMarked
package shingo.cluster.tls;

import org.jspecify.annotations.NullMarked;
