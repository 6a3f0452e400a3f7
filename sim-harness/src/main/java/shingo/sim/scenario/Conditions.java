package shingo.sim.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.AgentSettings;
import shingo.files.memory.AgentMemory;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.sim.link.Fault;
import shingo.sim.link.RadioModel;
import shingo.vehicle.OnBoardSettings;
import shingo.vehicle.VehicleAgent;

/**
 * What agents have to work with, in either world.
 *
 * @param equipped the share of vehicles with a radio
 * @param loss the share of messages lost, on radio and backhaul
 */
public record Conditions(
    double rangeM,
    double equipped,
    double loss,
    RadioModel radioModel,
    List<Fault> faults,
    Detection detectors,
    OnBoardSettings onBoard,
    AgentSettings agents) {

  /** A vehicle's radio, or null if it has none. */
  public @Nullable VehicleAgent radioOf(int vehicle, RoadMap map, long seed, long nowMs) {
    return !hasRadio(vehicle, seed)
        ? null
        : new VehicleAgent(
            onBoard, map.projection(), StatelessRandom.bits(seed, vehicle, -2, 0), nowMs);
  }

  public boolean hasRadio(int vehicle, long seed) {
    return StatelessRandom.of(seed, vehicle, -1, 0) < equipped;
  }

  Conditions with(AgentMemory memory) {
    return new Conditions(
        rangeM, equipped, loss, radioModel, faults, detectors, onBoard, agents.with(memory));
  }

  public Conditions with(List<Fault> others) {
    return new Conditions(rangeM, equipped, loss, radioModel, others, detectors, onBoard, agents);
  }
}
