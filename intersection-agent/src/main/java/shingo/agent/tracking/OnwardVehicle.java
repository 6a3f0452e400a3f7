package shingo.agent.tracking;

import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.proto.VehicleKind;

/**
 * A known vehicle that will go on to a signal after this one, or is on its way there already.
 *
 * @param arrival its arrival here, or null if it has passed
 * @param road where it is, or the exit that it will take
 * @param alongM its place on that road; negative at the stop line before it
 * @param nextRoads the announced roads after that one
 */
public record OnwardVehicle(
    int signal,
    int vehicle,
    VehicleKind kind,
    @Nullable Arrival arrival,
    int road,
    double alongM,
    double speedMps,
    int @Nullable [] nextRoads,
    boolean hasPriority) {}
