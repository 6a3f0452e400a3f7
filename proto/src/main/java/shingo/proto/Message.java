package shingo.proto;

/**
 * Any message that {@link Wire} can encode. Within a process the record itself is passed, so nobody
 * changes its arrays or lists once it is sent.
 */
public sealed interface Message
    permits Beacons, SignalTiming, CabinetReport, StageRequest, NeighbourMessage {}
