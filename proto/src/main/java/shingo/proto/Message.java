package shingo.proto;

/** Anything that travels. */
public sealed interface Message
    permits Beacons, SignalTiming, CabinetReport, StageRequest, NeighbourMessage {}
