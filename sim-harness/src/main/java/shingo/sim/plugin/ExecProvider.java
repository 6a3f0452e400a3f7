package shingo.sim.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import shingo.agent.plugin.Annotating;
import shingo.agent.plugin.ControllerFault;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.SignalController;
import shingo.spi.View;

/**
 * Makes a program that speaks the {@code exec:} protocol look like a Java controller. One process
 * serves all signals, so the caller makes one call at a time.
 */
final class ExecProvider implements ControllerProvider {
  /** An answer on a cluster must fit into one packet. */
  private static final int MAX_NOTES_CHARS = 16_384;

  /** A slip of "send" would otherwise give a result that looks true, with no message sent. */
  private static final Pattern LIKE_SEND =
      Pattern.compile("(?i)[send]{4}|send(s|_?to)|snd|messages?");

  private final String name;
  private final ControllerProcess process;
  private final ObjectNode greetingNotes = JsonNodeFactory.instance.objectNode();
  private volatile String misspelt = "";
  private boolean greeted;
  private boolean wantsObservation;
  private boolean wantsBeacons;

  ExecProvider(String name, ControllerProcess process) {
    this.name = name;
    this.process = process;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public SignalController create(Layout layout) {
    if (!greeted) {
      greet();
    }
    return new Remote(layout, greetingNotes.deepCopy().setAll(ask(ExecRequests.start(layout))));
  }

  private void greet() {
    ObjectNode answer = process.ask(ExecRequests.hello());
    process.noteDescendants();
    JsonNode protocol = answer.path("protocol");
    if (!protocol.isInt() || protocol.intValue() != ExecRequests.PROTOCOL) {
      throw wrong(answer, "This release speaks {\"protocol\": " + ExecRequests.PROTOCOL + "}.");
    }
    wantsBeacons = wants(answer, "beacons");
    wantsObservation = wants(answer, "observation");
    greetingNotes.setAll(answer.remove(List.of("protocol", "beacons", "observation")));
    greeted = true;
  }

  private static boolean wants(ObjectNode answer, String key) {
    if (answer.has(key) && !answer.path(key).isBoolean()) {
      throw wrong(answer, "Give \"" + key + "\" as true or false.");
    }
    return answer.path(key).booleanValue();
  }

  private ObjectNode ask(ObjectNode request) {
    process.requireSilence();
    return process.ask(request);
  }

  /** What the run's result should say of the answers so far. */
  List<String> complaints() {
    return misspelt.isEmpty()
        ? List.of()
        : List.of(
            "answered with the key \""
                + misspelt
                + "\", which only goes into the trace. Messages go under \"send\".");
  }

  private static ControllerFault wrong(ObjectNode answer, String advice) {
    return new ControllerFault(
        "answered " + ControllerProcess.shortened(answer.toString()) + ". " + advice);
  }

  /** One signal's controller. It asks once a second, and keeps the answer for the calls after. */
  private final class Remote implements SignalController, Annotating {
    private final Layout layout;
    private final Observation observation;

    /** The keys of its answers that the protocol does not have. */
    private final ObjectNode notes;

    private boolean inControl;
    private int stage;

    Remote(Layout layout, ObjectNode notes) {
      this.layout = layout;
      this.notes = notes;
      observation = new Observation(layout);
    }

    @Override
    public void observe(View view) {
      ObjectNode request = ExecRequests.tick(layout, view, wantsBeacons);
      if (wantsObservation) {
        Arrays.stream(observation.of(view)).forEach(request.putArray("observation")::add);
      }
      ObjectNode answer = ask(request);
      JsonNode chosen = answer.path("stage");
      inControl = !chosen.isNull();
      stage = chosen.intValue();
      if (inControl && (!chosen.isInt() || stage < 0 || stage >= layout.stages())) {
        throw wrong(
            answer,
            "Give a \"stage\" from 0 to "
                + (layout.stages() - 1)
                + ", or null for the map's plan.");
      }
      if (answer.has("send") && !answer.path("send").isObject()) {
        throw badMessages(answer);
      }
      for (Map.Entry<String, JsonNode> message : answer.path("send").properties()) {
        view.send(message.getKey(), bytes(message.getValue(), answer));
      }
      boolean sends = answer.has("send");
      for (Map.Entry<String, JsonNode> extra :
          answer.remove(List.of("stage", "send")).properties()) {
        notes.set(extra.getKey(), extra.getValue());
        if (!sends && extra.getValue().isObject() && LIKE_SEND.matcher(extra.getKey()).matches()) {
          misspelt = extra.getKey();
        }
      }
    }

    @Override
    public String takeNotes() {
      String json = notes.isEmpty() ? "" : notes.toString();
      notes.removeAll();
      return json.length() <= MAX_NOTES_CHARS ? json : "{\"omitted_chars\":" + json.length() + "}";
    }

    private byte[] bytes(JsonNode data, ObjectNode answer) {
      try {
        if (data.isTextual()) {
          return Base64.getDecoder().decode(data.textValue());
        }
      } catch (IllegalArgumentException e) {
        // It is not Base64.
      }
      throw badMessages(answer);
    }

    private ControllerFault badMessages(ObjectNode answer) {
      return wrong(
          answer, "Give \"send\" as an object with Base64 text for each neighbour's name.");
    }

    @Override
    public boolean knowsEnough(View view) {
      return inControl;
    }

    @Override
    public int choose(View view) {
      return stage;
    }
  }
}
