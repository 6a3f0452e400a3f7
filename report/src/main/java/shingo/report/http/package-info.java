/**
 * Two small HTTP servers on Netty. One serves a node's health and metrics pages, and the other
 * serves the live view and its WebSocket.
 */
@NullMarked
package shingo.report.http;

import org.jspecify.annotations.NullMarked;
