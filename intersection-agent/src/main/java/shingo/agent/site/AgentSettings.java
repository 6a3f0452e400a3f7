package shingo.agent.site;

import java.util.Set;
import shingo.files.memory.AgentMemory;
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
    Priority priority,
    PluginSettings plugin,
    AgentMemory memory) {
  /** With the usual priority, and no memory. */
  public AgentSettings(
      Objective objective,
      EmissionModel emissions,
      boolean printedWeights,
      boolean sharing,
      double maxRedSeconds,
      Set<ModelPart> without,
      WaveSettings waves,
      PluginSettings plugin) {
    this(
        objective,
        emissions,
        printedWeights,
        sharing,
        maxRedSeconds,
        without,
        waves,
        Priority.USUAL,
        plugin,
        AgentMemory.NONE);
  }

  public AgentSettings with(AgentMemory other) {
    return new AgentSettings(
        objective,
        emissions,
        printedWeights,
        sharing,
        maxRedSeconds,
        without,
        waves,
        priority,
        plugin,
        other);
  }

  /**
   * Whose requests for priority are granted.
   *
   * @param passengers the load of a bus or tram that does not tell its own
   */
  public record Priority(boolean emergency, boolean transit, double passengers) {
    public static final Priority USUAL = new Priority(true, false, 30);
  }

  /** What a planner minimises. */
  public enum Objective {
    CO2,
    DELAY
  }

  public boolean uses(ModelPart part) {
    return !without.contains(part);
  }
}
