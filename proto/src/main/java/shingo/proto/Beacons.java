package shingo.proto;

import java.util.List;

/** All that one receiver heard in one tick. */
public record Beacons(List<Beacon> beacons) implements Message {}
