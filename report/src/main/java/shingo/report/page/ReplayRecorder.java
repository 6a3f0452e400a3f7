package shingo.report.page;

import java.util.ArrayList;
import java.util.List;
import shingo.sim.harness.RunSpec;

/** Records some of a command's runs, if there is to be a page. */
public final class ReplayRecorder {
  private final boolean wanted;
  private final List<Replay> replays = new ArrayList<>();

  public ReplayRecorder(boolean wanted) {
    this.wanted = wanted;
  }

  /** The same runs, of which those with the first one's seed are recorded. */
  public List<RunSpec> firstSeed(List<RunSpec> specs) {
    return specs.stream()
        .map(spec -> wanted && spec.seed() == specs.get(0).seed() ? recorded(spec) : spec)
        .toList();
  }

  private RunSpec recorded(RunSpec spec) {
    var replay = new Replay(spec);
    replays.add(replay);
    return replay.spec();
  }

  public List<Replay> replays() {
    return replays;
  }
}
