/** Sockets, on Netty. */
@NullMarked
package shingo.proto.net;

import org.jspecify.annotations.NullMarked;
