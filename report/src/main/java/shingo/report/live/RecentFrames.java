package shingo.report.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import shingo.sim.observer.TickFrame;

/**
 * The last frames of a live view, for a browser that comes late or reloads. Safe between threads.
 */
final class RecentFrames {
  /** As long as the page itself keeps them. */
  private static final int KEPT_SECONDS = 600;

  /** A large map keeps less: so many vehicles, summed over the frames. */
  private static final int MAX_WEIGHT = 300_000;

  /** A signal with its decision takes about as much room as so many vehicles. */
  private static final int SIGNAL_WEIGHT = 10;

  private final Deque<TickFrame> frames = new ArrayDeque<>();
  private long weight;

  synchronized void add(TickFrame frame) {
    // A unit's clock may be set back.
    while (!frames.isEmpty() && frames.getLast().second() >= frame.second()) {
      weight -= weight(frames.removeLast());
    }
    frames.addLast(frame);
    weight += weight(frame);
    while (frames.size() > 1
        && (weight > MAX_WEIGHT || frames.getFirst().second() < frame.second() - KEPT_SECONDS)) {
      weight -= weight(frames.removeFirst());
    }
  }

  private static int weight(TickFrame frame) {
    return frame.vehicles().size() + SIGNAL_WEIGHT * frame.junctions().size();
  }

  synchronized List<TickFrame> all() {
    return List.copyOf(frames);
  }

  /** The last frame, or none. */
  synchronized List<TickFrame> latest() {
    return frames.isEmpty() ? List.of() : List.of(frames.getLast());
  }
}
