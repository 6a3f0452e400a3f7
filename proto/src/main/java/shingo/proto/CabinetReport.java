package shingo.proto;

/** What the street side tells its agent. */
public record CabinetReport(
    long timeMs, String lights, boolean hasDetectors, int[] occupiedLanes, int[] calledHeads)
    implements Message {}
