/**
 * A unit's side of the radio. It turns the datagrams of vehicles into beacons for the agent, and
 * the state of the lights into SPaT, MAP and SSM broadcasts.
 */
@NullMarked
package shingo.roadside.radio;

import org.jspecify.annotations.NullMarked;
