package shingo.proto;

/** Any message that {@link Wire} can encode. */
public sealed interface Message
    permits Beacons, SignalTiming, CabinetReport, StageRequest, NeighbourMessage {}
