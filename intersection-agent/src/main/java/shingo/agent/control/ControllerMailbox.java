package shingo.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.ControllerMessage;
import shingo.proto.Insight;
import shingo.proto.NeighbourMessage;

/**
 * The raw messages of a controller that does its own estimating or its own talking.
 *
 * <p>A neighbour's message is read in the tick after the one in which it arrives, so nobody waits
 * for anybody, and the order in which different neighbours' messages arrive changes nothing.
 */
public final class ControllerMailbox {
  /** From each neighbour between two ticks. The oldest make way. */
  private static final int MAX_UNREAD = 16;

  /** All that came for one tick. The messages are by sender, and then in order of arrival. */
  public record Delivery(
      CabinetReport report, List<Beacon> beacons, List<ControllerMessage> messages) {}

  private final int self;
  private final int[] neighbours;
  private final BiConsumer<Integer, NeighbourMessage> post;
  private final List<Deque<ControllerMessage>> unread;
  private final Map<Integer, Insight.Messages> sent = new TreeMap<>();
  private @Nullable Delivery delivery;
  private String notes = "";

  /** Sends through {@code post}, which takes the receiving signal and the message. */
  public ControllerMailbox(int self, int[] neighbours, BiConsumer<Integer, NeighbourMessage> post) {
    this.self = self;
    this.neighbours = neighbours;
    this.post = post;
    unread =
        Stream.<Deque<ControllerMessage>>generate(ArrayDeque::new)
            .limit(neighbours.length)
            .toList();
  }

  /** Drops a message from a stranger. */
  public void put(ControllerMessage message) {
    int neighbour = Arrays.binarySearch(neighbours, message.from());
    if (neighbour >= 0) {
      Deque<ControllerMessage> queue = unread.get(neighbour);
      if (queue.size() == MAX_UNREAD) {
        queue.remove();
      }
      queue.add(message);
    }
  }

  /** Starts a tick. What has come since the last one becomes its delivery. */
  public void open(CabinetReport report, List<Beacon> beacons) {
    List<ControllerMessage> messages = unread.isEmpty() ? List.of() : new ArrayList<>();
    for (Deque<ControllerMessage> queue : unread) {
      messages.addAll(queue);
      queue.clear();
    }
    delivery = new Delivery(report, beacons, messages);
    notes = "";
  }

  public Delivery delivery() {
    return requireNonNull(delivery);
  }

  /** Sends nothing where agents are set to share nothing. */
  public void send(int neighbour, byte[] payload) {
    if (Arrays.binarySearch(neighbours, neighbour) >= 0) {
      post.accept(neighbour, new ControllerMessage(self, delivery().report().timeMs(), payload));
      sent.merge(
          neighbour, new Insight.Messages(neighbour, 1, payload.length), Insight.Messages::plus);
    }
  }

  /** All that has been sent so far, by receiver. */
  public List<Insight.Messages> sent() {
    return List.copyOf(sent.values());
  }

  /** Leaves a JSON object for this tick's line of the trace. */
  public void note(String json) {
    notes = json;
  }

  public String notes() {
    return notes;
  }
}
