package shingo.sim.scenario;

import java.util.List;
import shingo.agent.site.AgentSettings;
import shingo.sim.link.Fault;
import shingo.vehicle.OnBoardSettings;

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
    List<Fault> faults,
    boolean detectors,
    OnBoardSettings onBoard,
    AgentSettings agents) {

  public Conditions with(List<Fault> others) {
    return new Conditions(rangeM, equipped, loss, others, detectors, onBoard, agents);
  }
}
