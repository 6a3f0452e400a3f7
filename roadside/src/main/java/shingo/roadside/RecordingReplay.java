package shingo.roadside;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import shingo.agent.Outbox;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.memory.AgentMemory;
import shingo.proto.AgentFailure;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.proto.roadside.RecordingCodec;

/** Feeds a recording to a new agent, and holds its decisions against the recorded ones. */
public final class RecordingReplay {
  private static final int LIMIT_MIB = 1 << 20;

  /**
   * How a replay went.
   *
   * @param firstDifferenceMs the time of the first decision that differs
   * @param cutOff whether the file ends in a record that is not whole
   * @param release the version that made the recording, or the empty string for the first release
   */
  public record Result(
      long ticks,
      long decisions,
      long differing,
      long agentFailures,
      OptionalLong firstDifferenceMs,
      boolean cutOff,
      String release) {
    /** Whether a release before this one made the recording. */
    public boolean olderThan(String version) {
      try {
        return release.isEmpty()
            || ModuleDescriptor.Version.parse(release)
                    .compareTo(ModuleDescriptor.Version.parse(version))
                < 0;
      } catch (IllegalArgumentException notAVersion) {
        return false;
      }
    }
  }

  private final Deque<StageRequest> made = new ArrayDeque<>();
  private long ticks;
  private long decisions;
  private long differing;
  private long agentFailures;
  private OptionalLong firstDifferenceMs = OptionalLong.empty();

  private RecordingReplay() {}

  /** Has {@code load} turn the recorded arguments into the agent's junction and settings. */
  public static Result of(Path file, Function<List<String>, UnitConfig> load) {
    try (InputStream in = InputFile.open(file, LIMIT_MIB)) {
      var records = new RecordingCodec(in);
      if (!(records.next() instanceof RecordedEvent.Start start)) {
        return new Result(0, 0, 0, 0, OptionalLong.empty(), true, "");
      }
      UnitConfig unitConfig = load.apply(start.arguments());
      if (unitConfig.junction().digest() != start.layout()) {
        throw new BadInputException(
            file,
            "it was recorded with another layout or program of signal "
                + unitConfig.junction().name()
                + ". Name the files of that time with --scenario and --stages."
                + (start.release().isEmpty()
                    ? " An older release made it, which may have read the same files differently."
                    : ""));
      }
      return new RecordingReplay()
          .play(
              records,
              start.memory() == null
                  ? unitConfig
                  : unitConfig.with(new RecordedMemory(start.memory(), AgentMemory.NONE)),
              start.release());
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    } catch (MalformedMessageException e) {
      throw new BadInputException(file, e.getMessage() + ".");
    }
  }

  private Result play(RecordingCodec records, UnitConfig unitConfig, String release)
      throws IOException, MalformedMessageException {
    var listener = new Listener();
    try (var restartingAgent = new RestartingAgent(unitConfig, listener, listener)) {
      feed(records, restartingAgent);
    }
    return new Result(
        ticks, decisions, differing, agentFailures, firstDifferenceMs, records.cutOff(), release);
  }

  private void feed(RecordingCodec records, RestartingAgent restartingAgent)
      throws IOException, MalformedMessageException {
    for (RecordedEvent record = records.next(); record != null; record = records.next()) {
      if (record instanceof RecordedEvent.Decided decided) {
        StageRequest recorded = Wire.decode(decided.request(), StageRequest.class);
        StageRequest replayed = made.poll();
        decisions++;
        if (replayed == null
            || replayed.timeMs() != recorded.timeMs()
            || !replayed.wish().equals(recorded.wish())) {
          differs(recorded);
        }
      } else {
        // The unit wrote each decision before it heard anything more.
        made.forEach(this::differs);
        made.clear();
        ticks += record instanceof RecordedEvent.Tick ? 1 : 0;
        restartingAgent.feed(record);
      }
    }
  }

  private void differs(StageRequest request) {
    if (differing++ == 0) {
      firstDifferenceMs = OptionalLong.of(request.timeMs());
    }
  }

  private final class Listener implements Outbox, RestartingAgent.Listener {
    @Override
    public void failed(AgentFailure failure, long backOffMs) {
      agentFailures++;
    }

    @Override
    public void restarted(String reason) {}

    @Override
    public void toGuard(StageRequest request) {
      made.add(request);
    }

    @Override
    public void toNeighbour(int signal, NeighbourMessage message) {}

    @Override
    public void toVehicles(SignalTiming timing) {}

    @Override
    public void tickDone(long timeMs) {}
  }
}
