package shingo.sim.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Map;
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
  private final String name;
  private final ControllerProcess process;
  private boolean greeted;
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
    ask(ExecRequests.start(layout), List.of());
    return new Remote(layout);
  }

  private void greet() {
    ObjectNode answer = process.ask(ExecRequests.hello());
    process.noteDescendants();
    JsonNode protocol = answer.path("protocol");
    if (!protocol.isInt() || protocol.intValue() != ExecRequests.PROTOCOL) {
      throw wrong(answer, "This release speaks {\"protocol\": " + ExecRequests.PROTOCOL + "}.");
    }
    requireKeys(answer, List.of("protocol", "beacons"));
    if (answer.has("beacons") && !answer.path("beacons").isBoolean()) {
      throw wrong(answer, "Give \"beacons\" as true or false.");
    }
    wantsBeacons = answer.path("beacons").booleanValue();
    greeted = true;
  }

  private ObjectNode ask(ObjectNode request, List<String> keys) {
    process.requireSilence();
    ObjectNode answer = process.ask(request);
    requireKeys(answer, keys);
    return answer;
  }

  /** A misspelt key would otherwise give a result that looks true. */
  private static void requireKeys(ObjectNode answer, List<String> keys) {
    if (!answer.properties().stream().map(Map.Entry::getKey).allMatch(keys::contains)) {
      throw wrong(
          answer,
          keys.isEmpty()
              ? "Answer a start with {}."
              : "The keys of this answer are " + String.join(" and ", keys) + ".");
    }
  }

  private static ControllerFault wrong(ObjectNode answer, String advice) {
    return new ControllerFault(
        "answered " + ControllerProcess.shortened(answer.toString()) + ". " + advice);
  }

  /** One signal's controller. It asks once a second, and keeps the answer for the calls after. */
  private final class Remote implements SignalController {
    private final Layout layout;
    private boolean inControl;
    private int stage;

    Remote(Layout layout) {
      this.layout = layout;
    }

    @Override
    public void observe(View view) {
      ObjectNode answer =
          ask(ExecRequests.tick(layout, view, wantsBeacons), List.of("stage", "send"));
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
