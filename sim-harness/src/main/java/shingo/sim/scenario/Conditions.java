package shingo.sim.scenario;

import shingo.agent.site.AgentSettings;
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
    boolean detectors,
    OnBoardSettings onBoard,
    AgentSettings agents) {}
