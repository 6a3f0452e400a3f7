package shingo.sim.result;

import java.util.List;
import shingo.sim.world.Trip;

/**
 * Everything measured of one run.
 *
 * @param delaySources empty unless the run was asked to explain its delay
 * @param outages empty unless agents were lost from a cluster
 */
public record RunResult(
    String scenario,
    String controller,
    long seed,
    String emissionModel,
    Figures figures,
    String traceHash,
    List<Trip> trips,
    List<DelayLedger.Source> delaySources,
    List<Outage> outages) {}
