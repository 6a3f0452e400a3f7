package shingo.sim.training;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import shingo.agent.plugin.PluggedController;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.road.Lane;
import shingo.sim.plugin.Observation;
import shingo.sim.scenario.Scenario;
import shingo.spi.Layout;

/**
 * A signal that a policy controls, with all of it that stays the same in every episode.
 *
 * @param lanes the map's id of each lane of the observation
 * @param exits those of the lanes that its movements lead to
 */
record TrainedSignal(int id, Layout layout, Observation observation, int[] lanes, int[] exits) {
  /** The named signals in that order, or with no names all that an agent may control. */
  static List<TrainedSignal> of(Scenario scenario, List<Site> sites, List<String> names) {
    List<TrainedSignal> all =
        sites.stream()
            .filter(
                site ->
                    site.rules().signal().control().leftAlone() == null && !site.stages().isEmpty())
            .map(site -> of(site, scenario))
            .toList();
    if (all.isEmpty()) {
      throw new BadInputException(
          scenario.name() + ": it has no signal that an agent may control. See `shingo check`.");
    }
    return names.isEmpty()
        ? all
        : names.stream().distinct().map(name -> named(name, all, scenario)).toList();
  }

  private static TrainedSignal of(Site site, Scenario scenario) {
    Layout layout = PluggedController.layout(site, scenario.conditions().agents(), 0);
    var observation = new Observation(layout);
    Map<String, Integer> ids =
        site.queues().stream().collect(Collectors.toMap(Lane::name, Lane::id));
    return new TrainedSignal(
        site.id(),
        layout,
        observation,
        observation.lanes().stream().map(Observation.Lane::name).mapToInt(ids::get).toArray(),
        site.exits().stream().mapToInt(Lane::id).toArray());
  }

  private static TrainedSignal named(String name, List<TrainedSignal> all, Scenario scenario) {
    return all.stream()
        .filter(one -> one.layout.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    scenario.name()
                        + ": it has no signal \""
                        + name
                        + "\" that an agent may control. It has "
                        + all.stream()
                            .map(one -> one.layout.name())
                            .collect(Collectors.joining(", "))
                        + "."));
  }
}
