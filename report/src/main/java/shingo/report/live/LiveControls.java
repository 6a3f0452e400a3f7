package shingo.report.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;
import shingo.road.Neighbourhood;
import shingo.sim.observer.LiveFaults;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;

/** The controls of a live run: it reads a browser's commands, and keeps what they have set. */
final class LiveControls {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** What the page is told of the controls. */
  record State(
      boolean paused, double speed, double loss, Set<LiveFaults.Cut> cuts, Set<Integer> killed) {}

  final Pacer pacer;
  final FaultsByHand byHand = new FaultsByHand();
  private final int signals;
  private final Neighbourhood neighbourhood;
  private final int roomForFaults;
  private volatile LiveFaults liveFaults = LiveFaults.NONE;

  LiveControls(Scenario scenario, double speed) {
    pacer = new Pacer(speed);
    signals = scenario.map().signals().size();
    neighbourhood = new Neighbourhood(scenario.map());
    roomForFaults = Faults.MAX_FAULTS - scenario.conditions().faults().size();
  }

  LiveFaults liveFaults() {
    return liveFaults;
  }

  State state() {
    LiveFaults now = liveFaults;
    return new State(pacer.paused(), pacer.speed(), now.loss().orElse(0), now.cuts(), now.killed());
  }

  /** Carries out a command, and says whether it was one. Called by one thread. */
  boolean obey(String text) {
    try {
      JsonNode command = JSON.readTree(text);
      JsonNode value = command.path("value");
      LiveFaults now = liveFaults;
      switch (command.path("set").asText()) {
        case "paused" -> pacer.set(pacer.speed(), on(value));
        case "speed" ->
            pacer.set(LiveView.checkedSpeed(number(value, LiveView.MAX_SPEED)), pacer.paused());
        case "loss" -> {
          double share = number(value, 1);
          want(
              new LiveFaults(
                  share == 0 ? OptionalDouble.empty() : OptionalDouble.of(share),
                  now.cuts(),
                  now.killed()));
        }
        case "cut" ->
            want(
                new LiveFaults(
                    now.loss(), with(now.cuts(), link(command), on(value)), now.killed()));
        case "killed" ->
            want(
                new LiveFaults(
                    now.loss(),
                    now.cuts(),
                    with(now.killed(), signal(command.path("signal")), on(value))));
        default -> check(false);
      }
      return true;
    } catch (JsonProcessingException | IllegalArgumentException | BadInputException e) {
      return false;
    }
  }

  /** A run takes no more faults than the command that repeats it could be given. */
  private void want(LiveFaults wanted) {
    if (byHand.countWith(wanted) <= roomForFaults) {
      liveFaults = wanted;
    }
  }

  private LiveFaults.Cut link(JsonNode command) {
    int one = signal(command.path("signal"));
    int other = signal(command.path("neighbour"));
    check(Arrays.binarySearch(neighbourhood.of(one), other) >= 0);
    return LiveFaults.Cut.between(one, other);
  }

  private int signal(JsonNode value) {
    check(value.isInt());
    return (int) number(value, signals - 1);
  }

  private static double number(JsonNode value, double most) {
    check(value.isNumber() && value.doubleValue() >= 0 && value.doubleValue() <= most);
    return value.doubleValue();
  }

  private static boolean on(JsonNode value) {
    check(value.isBoolean());
    return value.booleanValue();
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("not a command");
    }
  }

  private static <T> Set<T> with(Set<T> set, T item, boolean in) {
    return Stream.concat(
            set.stream().filter(one -> !one.equals(item)), in ? Stream.of(item) : Stream.empty())
        .collect(Collectors.toUnmodifiableSet());
  }
}
