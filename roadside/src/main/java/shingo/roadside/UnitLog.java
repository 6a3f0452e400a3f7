package shingo.roadside;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;

/** A unit's log: each new decision, and a line of status when there is news or after a while. */
final class UnitLog {
  private static final long STATUS_MS = 10_000;

  private final Counters counters;
  private final Consumer<String> log;
  private StageRequest.@Nullable Wish wish;
  private List<Counter> counted = List.of();

  UnitLog(Counters counters, Consumer<String> log) {
    this.counters = counters;
    this.log = log;
  }

  void ticked(CabinetReport report, int vehicles) {
    List<Counter> now =
        Arrays.stream(Counter.values())
            .filter(one -> one.trouble() || one == Counter.BEACONS || one == Counter.LETTERS)
            .filter(one -> counters.get(one) > 0)
            .toList();
    if (report.timeMs() % STATUS_MS == 0 || !now.equals(counted)) {
      counted = now;
      var line = new StringBuilder("lights " + report.lights() + ", vehicles " + vehicles);
      now.forEach(one -> line.append(", ").append(one.key()).append(' ').append(counters.get(one)));
      log.accept(line.toString());
    }
  }

  void decided(StageRequest request) {
    if (!request.wish().equals(wish)) {
      wish = request.wish();
      log.accept(
          wish instanceof StageRequest.Show show
              ? "asks for stage "
                  + (show.stage() + 1)
                  + (show.hold() ? " once the junction is clear" : "")
              : "asks for the fixed plan");
    }
  }

  void failed(String cause, long backOffMs) {
    // The next agent's first request is news, whatever it is.
    wish = null;
    log.accept(
        "The agent failed with %s. The signal runs its own plan, and a new agent starts in %s s."
            .formatted(cause, backOffMs / 1000));
  }

  void restarted(String reason) {
    log.accept("The agent starts afresh, because " + reason + ".");
  }

  void note(String text) {
    log.accept(text);
  }
}
