/** Sockets, on Netty. */
@NullMarked
package shingo.roadside.udp;

import org.jspecify.annotations.NullMarked;
