/** What runs in a vehicle. It knows signals only through their messages. */
@NullMarked
package shingo.vehicle;

import org.jspecify.annotations.NullMarked;
