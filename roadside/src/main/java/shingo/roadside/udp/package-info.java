/** The UDP sockets, on Netty, through which a unit talks to its radios and its neighbours. */
@NullMarked
package shingo.roadside.udp;

import org.jspecify.annotations.NullMarked;
