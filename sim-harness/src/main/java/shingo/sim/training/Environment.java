package shingo.sim.training;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.SignalledWorld;
import shingo.sim.observer.SignalTrace;
import shingo.sim.plugin.ExecRequests;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.World;

/**
 * Serves one episode after another to the Python package, with one exchange for each step. The two
 * are released together, so this protocol is not public.
 *
 * <p>A request is a line of JSON: {@code reset} with a seed, {@code step} with each signal's stage
 * and messages, or {@code result}. A reply is two 32-bit sizes, a JSON object, and a list of 64-bit
 * floats, all little-endian. The first reply is not asked for, and describes the signals. A failure
 * ends the episode, and its reply has {@code error} and the command's exit {@code status}.
 */
public final class Environment implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * What holds for every episode.
   *
   * @param signals the names of those that the policy controls, or none for all
   * @param limitSeconds after which an episode is cut short
   * @param withViews whether each step also gives what an {@code exec:} program is told
   */
  public record Setup(
      Scenario scenario,
      String label,
      List<String> signals,
      int stepSeconds,
      int limitSeconds,
      boolean withViews,
      boolean explain) {}

  /** Where an episode's records go. */
  public interface Records {
    /** Begins a new trace, if one is wanted. */
    @Nullable Consumer<SignalTrace> startTrace();

    void endTrace();

    /** The text that {@code run --json} would print. */
    String json(RunResult result);
  }

  private final Setup setup;
  private final Records records;
  private final List<Site> sites;
  private final List<TrainedSignal> signals;
  private final ControllerKind kind;
  private @Nullable Episode episode;
  private @Nullable RunResult result;

  public Environment(Setup setup, Records records) {
    this.setup = setup;
    this.records = records;
    sites = SignalledWorld.sites(setup.scenario().map());
    signals = TrainedSignal.of(setup.scenario(), sites, setup.signals());
    kind =
        new ControllerKind(
            setup.label(),
            ControllerKind.Needs.VEHICLES_AND_MESSAGES,
            (site, settings) -> {
              throw new IllegalStateException("each episode makes its own controllers");
            });
  }

  /** Returns when the requests end, or at an empty line. */
  public void serve(BufferedReader requests, OutputStream replies) throws IOException {
    write(description(), replies);
    for (String line = requests.readLine();
        line != null && !line.isEmpty();
        line = requests.readLine()) {
      StepReply reply;
      try {
        reply = answer(JSON.readTree(line));
      } catch (BadInputException | RunFailedException e) {
        close();
        reply =
            StepReply.of(
                JSON.createObjectNode()
                    .put("error", e.getMessage())
                    .put("status", e instanceof BadInputException ? 2 : 1));
      }
      write(reply, replies);
    }
  }

  private StepReply description() {
    ObjectNode json = JSON.createObjectNode();
    ArrayNode layouts = json.putArray("signals");
    signals.forEach(signal -> layouts.add(ExecRequests.start(signal.layout())));
    return StepReply.of(json);
  }

  private StepReply answer(JsonNode request) throws IOException {
    if (request.has("reset")) {
      return StepReply.of(reset(request.path("reset").longValue()), signals, setup.withViews());
    }
    Episode running = episode;
    if (request.has("step") && running != null) {
      return step(running, actions(request));
    }
    if (request.has("result") && result != null) {
      return StepReply.of(JSON.createObjectNode().put("result", records.json(result)));
    }
    throw new RunFailedException("this request needs an episode. Reset the environment first.");
  }

  private Episode reset(long seed) {
    close();
    result = null;
    long startNanos = System.nanoTime();
    var spec =
        new RunSpec(setup.scenario(), kind, seed, setup.explain(), null, records.startTrace());
    World world = setup.scenario().source().open(seed);
    try {
      episode = new Episode(setup, sites, signals, spec, world, startNanos);
      return episode;
    } catch (RuntimeException e) {
      world.close();
      throw e;
    }
  }

  private List<Action> actions(JsonNode request) throws IOException {
    List<Action> actions = new ArrayList<>(signals.size());
    for (TrainedSignal signal : signals) {
      Map<String, byte[]> messages = new LinkedHashMap<>();
      for (var message : request.path("send").path(signal.layout().name()).properties()) {
        messages.put(message.getKey(), message.getValue().binaryValue());
      }
      int stage = request.path("step").path(actions.size()).asInt(Action.OWN_PLAN);
      actions.add(new Action(stage, messages));
    }
    return actions;
  }

  private StepReply step(Episode running, List<Action> actions) {
    running.step(actions);
    StepReply reply = StepReply.of(running, signals, setup.withViews());
    if (running.over()) {
      reply.json().put("end", running.drained() ? "terminated" : "truncated");
      result = running.finish();
      close();
    }
    return reply;
  }

  private static void write(StepReply reply, OutputStream out) throws IOException {
    byte[] json = reply.json().isEmpty() ? new byte[0] : JSON.writeValueAsBytes(reply.json());
    int numberBytes = Double.BYTES * reply.numbers().length;
    ByteBuffer frame =
        ByteBuffer.allocate(2 * Integer.BYTES + json.length + numberBytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    frame.putInt(json.length).putInt(numberBytes).put(json).asDoubleBuffer().put(reply.numbers());
    out.write(frame.array());
    out.flush();
  }

  /** Ends the episode, if one is under way. */
  @Override
  public void close() {
    Episode ending = episode;
    episode = null;
    if (ending != null) {
      ending.close();
    }
    records.endTrace();
  }
}
