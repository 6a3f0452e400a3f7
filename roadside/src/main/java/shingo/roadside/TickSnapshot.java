package shingo.roadside;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.StageRequest;

/**
 * What a unit heard and decided in one tick.
 *
 * @param request null if its agent asked for nothing
 * @param cycle null if its signal runs free
 */
public record TickSnapshot(
    CabinetReport report,
    List<Beacon> beacons,
    @Nullable StageRequest request,
    @Nullable Insight insight,
    @Nullable CycleStatus cycle) {}
