package shingo.sim.training;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import shingo.sim.plugin.ExecRequests;
import shingo.spi.Message;
import shingo.spi.View;

/**
 * The state of an episode at a step. What comes in every step is a flat list of numbers, which
 * NumPy reads without parsing. What is rare or has no fixed size is JSON.
 *
 * <p>The numbers are the time, and then for each signal: whether it has a view, whether its agent
 * is new, its stage, {@code green_s}, {@code informed}, its CO2, and the vehicles on its exits; its
 * observation; and the true vehicles, halted vehicles and waiting time of each lane.
 */
record StepReply(ObjectNode json, double[] numbers) {
  static StepReply of(ObjectNode json) {
    return new StepReply(json, new double[0]);
  }

  static StepReply of(Episode episode, List<TrainedSignal> signals, boolean withViews) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    var numbers = new DoubleArrayList();
    numbers.add(episode.nowMs() / 1000.0);
    for (TrainedSignal signal : signals) {
      PolicyController.Seen seen = episode.take(signal);
      add(numbers, signal, seen, episode.truth());
      String name = signal.layout().name();
      for (Message message : seen.messages()) {
        ExecRequests.put(
            json.withObjectProperty("messages").withArrayProperty(name).addObject(), message);
      }
      View view = seen.view();
      if (withViews && view != null) {
        json.withObjectProperty("views").set(name, ExecRequests.tick(signal.layout(), view, true));
      }
    }
    return new StepReply(json, numbers.toDoubleArray());
  }

  private static void add(
      DoubleArrayList numbers,
      TrainedSignal signal,
      PolicyController.Seen seen,
      TrueTraffic truth) {
    View view = seen.view();
    numbers.add(view == null ? 0 : 1);
    numbers.add(seen.restarted() ? 1 : 0);
    numbers.add(view == null ? View.NO_STAGE : view.stage());
    numbers.add(view == null ? 0 : view.greenSeconds());
    numbers.add(view != null && view.informed() ? 1 : 0);
    numbers.add(truth.takeCo2Grams(signal.id()));
    int outgoing = 0;
    for (int exit : signal.exits()) {
      outgoing += truth.vehicles(exit);
    }
    numbers.add(outgoing);
    numbers.addElements(
        numbers.size(),
        view == null ? new double[signal.observation().size()] : signal.observation().of(view));
    for (int lane : signal.lanes()) {
      numbers.add(truth.vehicles(lane));
    }
    for (int lane : signal.lanes()) {
      numbers.add(truth.halted(lane));
    }
    for (int lane : signal.lanes()) {
      numbers.add(truth.waitingSeconds(lane));
    }
  }
}
