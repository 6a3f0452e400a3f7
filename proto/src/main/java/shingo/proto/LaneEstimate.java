package shingo.proto;

/**
 * What an agent takes one stop-line lane to hold. It is sent to be scored, and no agent reads it.
 *
 * @param queueVehicles those that have stopped for this line, and have not crossed it
 */
public record LaneEstimate(
    int lane, float queueVehicles, float queueVariance, float flowPerSecond) {}
