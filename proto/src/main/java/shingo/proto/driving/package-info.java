/**
 * The messages that vehicles exchange with base stations to predict arrival times, and with a
 * roadside agent to absorb jams. The schema, {@code shingo/v1/driving.proto}, documents each field.
 */
@NullMarked
package shingo.proto.driving;

import org.jspecify.annotations.NullMarked;
