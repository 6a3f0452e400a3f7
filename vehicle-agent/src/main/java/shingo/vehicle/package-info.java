/**
 * What runs in an equipped vehicle. It turns the vehicle's state into beacons, and the signal
 * timing that it hears into speed advice and arrival times. It knows signals only through their
 * messages.
 */
@NullMarked
package shingo.vehicle;

import org.jspecify.annotations.NullMarked;
