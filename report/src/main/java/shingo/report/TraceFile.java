package shingo.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.proto.LaneEstimate;
import shingo.proto.StageRequest;
import shingo.sim.observer.SignalTrace;

/** A run's trace as JSON Lines. It is written as the run goes, so a run that fails leaves one. */
public final class TraceFile implements Consumer<SignalTrace>, AutoCloseable {
  private final Path file;
  private final BufferedWriter out;

  /** Refuses a place that cannot be written, and a file that is one of the run's inputs. */
  public TraceFile(Path file, Collection<Path> inputs) {
    this.file = file;
    new OutputFile(file).apartFrom(inputs).write("");
    try {
      out = Files.newBufferedWriter(file, UTF_8);
    } catch (IOException e) {
      throw new BadInputException(file, "this file cannot be written. Choose another name.");
    }
  }

  @Override
  public void accept(SignalTrace trace) {
    ObjectNode line = Json.versioned();
    Json.put(line, "time_s", trace.timeMs() / 1000.0);
    line.put("signal", trace.signal()).put("lights", trace.lights().letters());
    line.put("stage", trace.stage() < 0 ? null : Integer.valueOf(trace.stage()));
    line.put(
        "requested",
        trace.requested() instanceof StageRequest.Show show ? Integer.valueOf(show.stage()) : null);
    ObjectNode queues = line.putObject("queues");
    trace.lanes().forEach(lane -> put(queues.putObject(lane.name()), lane));
    if (!trace.notes().isEmpty()) {
      line.set("notes", Json.parse(trace.notes()));
    }
    try {
      out.write(line + "\n");
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static void put(ObjectNode json, SignalTrace.Lane lane) {
    LaneEstimate estimate = lane.estimate();
    Json.put(json, "estimated_veh", estimate == null ? Double.NaN : estimate.queueVehicles());
    Json.put(
        json, "deviation_veh", estimate == null ? Double.NaN : Math.sqrt(estimate.queueVariance()));
    json.put("true_veh", lane.trueQueue());
    Json.put(
        json, "estimated_veh_h", estimate == null ? Double.NaN : 3600 * estimate.flowPerSecond());
    Json.put(json, "true_veh_h", 3600 * lane.trueFlowPerSecond());
  }

  private RunFailedException unwritable(IOException cause) {
    return new RunFailedException(
        file + ": the trace cannot be written. Check the free space.", cause);
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }
}
