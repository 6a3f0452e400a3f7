/**
 * Makes a cluster's certificate authority and host certificates, and sets up mutual TLS with them
 * for the connections between nodes.
 */
@NullMarked
package shingo.cluster.tls;

import org.jspecify.annotations.NullMarked;
