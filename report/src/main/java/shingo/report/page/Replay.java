package shingo.report.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import shingo.agent.control.ControllerKind;
import shingo.sim.harness.RunSpec;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;

/**
 * The recording of one run, within a size. Past that it drops layers, from its start on, and when
 * none is left to drop it ends early.
 */
public final class Replay implements RunObserver {
  /**
   * What a page has for its map and all its replays. The rest of 15 MB is for its code and figures.
   */
  static final long PAGE_BYTES = 14_000_000;

  private static final int CHUNK_FRAMES = 60;

  /**
   * A chunk of a large map is cut short at so many vehicles and signals, summed over its frames.
   */
  private static final int CHUNK_ITEMS = 300_000;

  /** The lights, and some of the vehicles. */
  private static final int LEAST_LAYERS = 2;

  /** What the page is given of a chunk: its first and last second, and its packed layers. */
  record Stored(int from, int to, List<String> layers) {}

  /**
   * What the page is given of a replay.
   *
   * @param listens whether the controller hears vehicles, so that the fixed plan is a fallback
   * @param decisionSeconds the time between the decisions that are kept, or 0 if none is
   * @param whole whether it runs to the run's end
   */
  record Shown(
      String controller,
      boolean listens,
      int oneVehicleIn,
      int decisionSeconds,
      boolean whole,
      List<Stored> chunks) {
    /** A replay that the page is sent frame by frame. */
    static Shown live(ControllerKind kind) {
      return new Shown(kind.label(), kind.needs().decidesByEar(), 1, 1, true, List.of());
    }
  }

  /** A replay that has ended, as it is stored with its run. */
  public record Saved(int layers, boolean whole, List<Stored> chunks) {}

  private final RunSpec spec;
  private final long mostBytes;
  private final List<ReplayLayer> layers = new ArrayList<>(List.of(ReplayLayer.values()));
  private final List<Stored> chunks = new ArrayList<>();
  private final List<TickFrame> frames = new ArrayList<>();
  private int items;
  private long bytes;
  private boolean whole = true;

  public Replay(RunSpec spec) {
    this(spec, PAGE_BYTES);
  }

  Replay(RunSpec spec, long mostBytes) {
    this.spec = spec;
    this.mostBytes = mostBytes;
  }

  /** Once its run has ended. */
  public Saved saved() {
    store();
    return new Saved(layers.size(), whole, chunks);
  }

  /** Takes an earlier recording of its run, which then need not be made. */
  public void restore(Saved saved) {
    layers.subList(saved.layers(), layers.size()).clear();
    whole = saved.whole();
    chunks.addAll(saved.chunks());
    bytes = chunks.stream().flatMap(chunk -> chunk.layers().stream()).mapToLong(Replay::size).sum();
  }

  /** The run to make, so that this replay records it. */
  public RunSpec spec() {
    return spec.watchedBy(this);
  }

  @Override
  public boolean wantsInsight(int second) {
    return whole && layers.contains(ReplayLayer.ofDecision(second));
  }

  @Override
  public void see(TickFrame frame) {
    if (whole) {
      frames.add(frame);
      items += frame.vehicles().size() + frame.junctions().size();
      if (frames.size() == CHUNK_FRAMES || items >= CHUNK_ITEMS) {
        store();
      }
    }
  }

  private void store() {
    if (frames.isEmpty()) {
      return;
    }
    List<String> packed =
        layers.stream()
            .map(layer -> PageEncoding.packed(ReplayChunk.of(frames, layer)))
            .collect(Collectors.toCollection(ArrayList::new));
    chunks.add(new Stored(frames.get(0).second(), frames.get(frames.size() - 1).second(), packed));
    bytes += packed.stream().mapToLong(Replay::size).sum();
    frames.clear();
    items = 0;
    while (bytes > mostBytes) {
      thin();
    }
  }

  /** A layer's text, with its share of the punctuation round it. */
  private static long size(String layer) {
    return layer.length() + 20L;
  }

  private void thin() {
    if (layers.size() > LEAST_LAYERS) {
      layers.remove(layers.size() - 1);
      chunks.forEach(chunk -> bytes -= size(chunk.layers().remove(layers.size())));
    } else {
      bytes -= chunks.remove(chunks.size() - 1).layers().stream().mapToLong(Replay::size).sum();
      whole = false;
    }
  }

  /**
   * Ends the replays, and thins them until together they fit in this size. All keep the same
   * layers, since one with fewer vehicles would look the better for it.
   */
  static List<Shown> fitted(List<Replay> replays, long room) {
    replays.forEach(Replay::store);
    level(replays);
    while (replays.stream().mapToLong(replay -> replay.bytes).sum() > Math.max(0, room)) {
      Collections.max(replays, Comparator.comparingLong(replay -> replay.bytes)).thin();
      level(replays);
    }
    return replays.stream().map(Replay::shown).toList();
  }

  private static void level(List<Replay> replays) {
    int least = replays.stream().mapToInt(replay -> replay.layers.size()).min().orElse(0);
    for (Replay replay : replays) {
      while (replay.layers.size() > least) {
        replay.thin();
      }
    }
  }

  private Shown shown() {
    return new Shown(
        spec.controller().label(),
        spec.controller().needs().decidesByEar(),
        finest(layer -> layer.oneVehicleIn),
        finest(layer -> layer.everySeconds),
        whole,
        chunks);
  }

  private int finest(ToIntFunction<ReplayLayer> spacing) {
    return layers.stream().mapToInt(spacing).filter(value -> value > 0).min().orElse(0);
  }
}
