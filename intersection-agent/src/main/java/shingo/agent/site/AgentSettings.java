package shingo.agent.site;

import java.util.Set;
import shingo.road.emission.EmissionModel;

/**
 * What the operator chooses. Nothing here tells of the traffic or of how much of it has a radio.
 *
 * @param emissions the model from which the cost of a stop and the class weights follow
 * @param printedWeights use the class weights that the paper prints, not those of its recipe
 * @param sharing whether agents exchange anything with their neighbours
 */
public record AgentSettings(
    Objective objective,
    EmissionModel emissions,
    boolean printedWeights,
    boolean sharing,
    double maxRedSeconds,
    Set<ModelPart> without,
    WaveSettings waves,
    PluginSettings plugin) {

  /** What a planner minimises. */
  public enum Objective {
    CO2,
    DELAY
  }

  public boolean uses(ModelPart part) {
    return !without.contains(part);
  }
}
