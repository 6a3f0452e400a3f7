package shingo.timing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.Controllers;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.files.memory.AgentMemory;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.scenario.Scenario;
import shingo.timing.demand.CountedDemand;
import shingo.timing.demand.DemandFlows;
import shingo.timing.demand.Flows;
import shingo.timing.demand.RememberedFlows;
import shingo.timing.plan.RingPlan;
import shingo.timing.plan.StagePlan;
import shingo.timing.plan.TimingPlan;
import shingo.timing.search.PlanSearch;
import shingo.timing.sumo.ImportNotes;
import shingo.timing.utdf.CountSheets;

/** A scenario's own plans, and the fixed plans that the search has found to replace them. */
public final class Retiming {
  public static final String PLANS = "retimed.add.xml";

  /** Draws the vehicles that the search sees. The check uses other seeds. */
  public static final long SEARCH_SEED = 0;

  private static final long DAY_MS = 86_400_000;
  private static final long HOUR_MS = 3_600_000;

  /**
   * What the engineer has chosen.
   *
   * @param locked the names of the signals that keep their plans
   * @param memory where the flows come from, unless that is the demand
   * @param period the time of day in the memory, or null for the scenario's own
   */
  public record Choices(
      List<String> locked,
      OptionalInt cycleSeconds,
      OptionalDouble favouredDeg,
      AgentMemory memory,
      CountSheets.@Nullable Span period) {}

  final Scenario scenario;
  final ImportNotes notes;
  final List<TimingPlan> before;
  final List<TimingPlan> after;
  final Set<Integer> locked = new TreeSet<>();
  final int cycleSeconds;
  final double searchSeconds;

  /** Vehicles drawn from the memory, for a scenario that has none of its own. */
  final @Nullable String drawnRoutes;

  /** Draws the vehicles anew for each seed of the check, where they come from volumes. */
  final Imported.@Nullable Draw vehicles;

  public Retiming(
      Scenario scenario,
      @Nullable Imported imported,
      ImportNotes notes,
      Choices choices,
      Simulator simulator,
      Consumer<String> warn) {
    long startNanos = System.nanoTime();
    this.scenario = scenario;
    this.notes = notes;
    List<Site> sites = Flows.sites(scenario.map());
    before = sites.stream().map(this::ownPlan).toList();
    lock(choices.locked(), warn);
    boolean remembered = !choices.memory().equals(AgentMemory.NONE);
    Flows demand = DemandFlows.of(scenario, sites, SEARCH_SEED);
    Flows flows = remembered ? remembered(sites, choices, warn) : demand;
    if (!flows.any()) {
      throw new BadInputException(
          scenario.name()
              + (remembered
                  ? ": the memory holds no traffic for its signals. Fill it first, with `shingo run --memory`, or give another --period."
                  : ": no vehicle comes to a signal, so there is nothing to time for. Give counts, or --memory."));
    }
    if (locked.size() == sites.size()) {
      throw new BadInputException(
          scenario.name() + ": every signal is locked, so there is nothing to retime.");
    }
    boolean inSumo = scenario.source() instanceof Scenario.InSumo;
    Imported.Draw fromMemory =
        (map, seed) ->
            CountedDemand.routes(
                map, List.of(flows.counts(sites, scenario.beginMs(), endMs())), road -> 0, seed);
    String routes = remembered && inSumo ? fromMemory.routes(scenario.map(), SEARCH_SEED) : null;
    drawnRoutes = demand.any() ? null : routes;
    vehicles = drawnRoutes != null ? fromMemory : imported == null ? null : imported.vehicles();
    if (drawnRoutes != null) {
      warn.accept(
          scenario.name()
              + ": it has no vehicles, so the plans are checked on vehicles drawn from the memory.");
    }
    List<PlanSearch.Found> finalists =
        PlanSearch.of(
            sites,
            scenario.conditions().agents(),
            flows,
            before,
            new PlanSearch.Wishes(locked, choices.cycleSeconds(), choices.favouredDeg()));
    // A grid cannot take vehicles that are drawn from a memory, and its own are not to be seen.
    PlanSearch.Found found =
        finalists.size() == 1 || (remembered && !inSumo)
            ? finalists.get(0)
            : bestInSimulator(finalists, routes, simulator);
    cycleSeconds = found.cycleSeconds();
    after =
        IntStream.range(0, sites.size())
            .mapToObj(signal -> finished(signal, found.plans().get(signal), warn))
            .toList();
    searchSeconds = (System.nanoTime() - startNanos) / 1e9;
  }

  /** The queue model knows no spillback and no lane changes, so the simulator has the last word. */
  private PlanSearch.Found bestInSimulator(
      List<PlanSearch.Found> finalists, @Nullable String routes, Simulator simulator) {
    List<Double> costs =
        simulator.sideBySide(
            finalists,
            (found, progress) -> {
              try (var trial = new TrialScenario(scenario, programs(found.plans()), routes)) {
                Figures figures =
                    simulator
                        .run(
                            new RunSpec(
                                trial.scenario, Controllers.named("fixed"), SEARCH_SEED, false),
                            progress)
                        .figures();
                // A per cent of delay counts as much as a per cent of CO2.
                return figures.get(aim()) * figures.get(Figure.DELAY);
              }
            },
            share -> {});
    return finalists.get(costs.indexOf(Collections.min(costs)));
  }

  /** What is to be lowered. */
  Figure aim() {
    return scenario.conditions().agents().objective() == AgentSettings.Objective.DELAY
        ? Figure.DELAY
        : Figure.CO2;
  }

  private TimingPlan ownPlan(Site site) {
    RingPlan rings = notes.plans().get(site.rules().signal().name());
    return rings != null ? rings : StagePlan.of(site.map(), site.rules());
  }

  private void lock(List<String> names, Consumer<String> warn) {
    List<Signal> signals = scenario.map().signals();
    for (String name : names) {
      locked.add(
          signals.stream()
              .filter(signal -> signal.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--lock names "
                              + name
                              + ", and the map has no such signal. `shingo check` lists them."))
              .id());
    }
    for (Signal signal : signals) {
      TimingPlan plan = before.get(signal.id());
      String reason =
          plan instanceof RingPlan rings && rings.locked()
              ? "its timing is locked in the file"
              : !signal.control().alwaysControllable()
                  ? "Shingo leaves it alone, or a schedule switches it"
                  : plan.rows().size() < 2 ? "it has only one stage" : null;
      if (reason != null && locked.add(signal.id())) {
        warn.accept("signal \"" + signal.name() + "\" keeps its plan, because " + reason + ".");
      }
    }
  }

  private long endMs() {
    return scenario.source() instanceof Scenario.OnGrid grid
        ? grid.endMs()
        : ((Scenario.InSumo) scenario.source())
            .config()
            .demandEndMs()
            .orElse(scenario.beginMs() + HOUR_MS);
  }

  private Flows remembered(List<Site> sites, Choices choices, Consumer<String> warn) {
    CountSheets.Span period = choices.period();
    List<Integer> unknown = new ArrayList<>();
    Flows flows =
        RememberedFlows.of(
            choices.memory(),
            sites,
            period == null ? scenario.beginMs() : period.fromMs(),
            period == null ? endMs() : period.toMs(),
            unknown::add);
    if (!flows.any() && period == null) {
      unknown.clear();
      flows = RememberedFlows.of(choices.memory(), sites, 0, DAY_MS, unknown::add);
      if (flows.any()) {
        warn.accept(
            "the memory holds nothing for the scenario's time of day, so all its times are averaged. To pick some, give --period.");
      }
    }
    choices.memory().warnings().forEach(warn);
    for (int signal : flows.any() ? unknown : List.<Integer>of()) {
      locked.add(signal);
      warn.accept(
          "signal \""
              + scenario.map().signal(signal).name()
              + "\" keeps its plan, because the memory holds nothing for it.");
    }
    return flows;
  }

  /** An actuated cabinet keeps an offset only if it is told to coordinate. */
  private TimingPlan finished(int signal, TimingPlan plan, Consumer<String> warn) {
    String named = "signal \"" + scenario.map().signal(signal).name() + "\"";
    if (!locked.contains(signal) && !notes.plans().isEmpty() && !(plan instanceof RingPlan)) {
      warn.accept(
          named
              + " has no timing in the UTDF file, so its new plan is only on the timing sheet and in the scenario.");
    }
    if (1000L * cycleSeconds % plan.cycleMs() != 0) {
      warn.accept(
          named
              + " runs apart at "
              + plan.cycleMs() / 1000
              + " s, and not in the common cycle of "
              + cycleSeconds
              + " s, since "
              + (locked.contains(signal)
                  ? "it keeps its plan."
                  : plan.leastCycleSeconds() > cycleSeconds
                      ? "its minimum greens and pedestrian times do not fit."
                      : "that would add a yellow trap."));
      return plan;
    }
    return !locked.contains(signal)
            && plan instanceof RingPlan rings
            && rings.control() == RingPlan.Control.ACTUATED
        ? rings.with(RingPlan.Control.COORDINATED)
        : plan;
  }

  /** The lights of the plans that {@link #changed} gives. */
  Map<String, Program> programs(List<TimingPlan> plans) {
    Map<String, Program> programs = new LinkedHashMap<>();
    changed(plans).forEach((signal, plan) -> programs.put(signal, plan.program()));
    return programs;
  }

  /** Of plans for all signals, those that are not locked, by the signal's name. */
  Map<String, TimingPlan> changed(List<TimingPlan> plans) {
    Map<String, TimingPlan> changed = new LinkedHashMap<>();
    scenario.map().signals().stream()
        .filter(signal -> !locked.contains(signal.id()))
        .forEach(signal -> changed.put(signal.name(), plans.get(signal.id())));
    return changed;
  }
}
