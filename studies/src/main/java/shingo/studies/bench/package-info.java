/**
 * The test bench for roadside units. It starts each unit as a process of its own, feeds it the
 * beacons of a simulated world over UDP on loopback, and sets the lights from its SPaT broadcasts.
 */
@NullMarked
package shingo.studies.bench;

import org.jspecify.annotations.NullMarked;
