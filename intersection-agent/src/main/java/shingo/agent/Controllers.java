package shingo.agent;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import shingo.agent.baseline.ActuatedController;
import shingo.agent.baseline.FixedController;
import shingo.agent.baseline.MaxPressureController;
import shingo.agent.baseline.WebsterController;
import shingo.agent.control.ControllerKind;
import shingo.agent.cycle.CycleController;
import shingo.agent.planning.CopController;
import shingo.agent.site.AgentSettings;
import shingo.agent.wave.WavePlan;
import shingo.agent.wish.WishController;
import shingo.files.input.BadInputException;
import shingo.road.RoadMap;

/** Shingo's own controllers, by name. */
public final class Controllers {
  private static final String WAVE = "green-wave";
  private static final String SWIRL = "green-swirl";

  public static final List<ControllerKind> ALL =
      List.of(
          new ControllerKind(
              "cop", ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS, CopController::new),
          new ControllerKind(
              "cop-cycle", ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS, CycleController::new),
          new ControllerKind(
              "fixed", ControllerKind.Needs.NOTHING, (site, settings) -> new FixedController(0)),
          new ControllerKind(
              "alternate",
              ControllerKind.Needs.NOTHING,
              (site, settings) -> FixedController.alternating(site)),
          new ControllerKind("webster", ControllerKind.Needs.VEHICLES, WebsterController::new),
          new ControllerKind("actuated", ControllerKind.Needs.VEHICLES, ActuatedController::new),
          new ControllerKind(
              "max-pressure", ControllerKind.Needs.VEHICLES, MaxPressureController::new),
          new ControllerKind("wish", ControllerKind.Needs.VEHICLES, WishController::new),
          new ControllerKind(
              WAVE,
              ControllerKind.Needs.VEHICLES,
              (site, settings) -> WavePlan.controller(site, settings, false)),
          new ControllerKind(
              SWIRL,
              ControllerKind.Needs.VEHICLES,
              (site, settings) -> WavePlan.controller(site, settings, true)));

  private Controllers() {}

  /** What to tell a user whose controller will leave this map as it is. */
  public static Optional<String> warning(ControllerKind kind, RoadMap map, AgentSettings settings) {
    return kind.name().equals(WAVE) || kind.name().equals(SWIRL)
        ? WavePlan.of(map, settings.waves(), kind.name().equals(SWIRL)).whyNone(map)
        : Optional.empty();
  }

  public static ControllerKind named(String name) {
    return named(name, ALL);
  }

  public static ControllerKind named(String name, List<ControllerKind> among) {
    return among.stream()
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no controller \""
                        + name
                        + "\". Choose from "
                        + among.stream().map(ControllerKind::name).collect(Collectors.joining(", "))
                        + "."));
  }
}
