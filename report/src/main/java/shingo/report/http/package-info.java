/** Small HTTP servers: one for pages, and one with a WebSocket. */
@NullMarked
package shingo.report.http;

import org.jspecify.annotations.NullMarked;
