package shingo.proto;

/**
 * The cabinet's message to its agent, once a second: the lights, the occupied detectors and the
 * pedestrian calls.
 */
public record CabinetReport(
    long timeMs, String lights, boolean hasDetectors, int[] occupiedLanes, int[] calledHeads)
    implements Message {}
