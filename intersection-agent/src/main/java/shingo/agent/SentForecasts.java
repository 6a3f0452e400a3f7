package shingo.agent;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.DeadlinePassed;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;

/**
 * Sends each neighbour a forecast when it has changed, and repeats it slowly in case it was lost.
 * In any other tick the neighbour gets a few bytes that end its wait. Silence would keep it waiting
 * until its deadline, and look like a dead link.
 */
final class SentForecasts {
  private final int self;
  private final int[] neighbours;
  private final BiConsumer<Integer, NeighbourMessage> post;
  private final @Nullable Forecast[] last;

  /** Sends through {@code post}, which takes the receiving signal and the message. */
  SentForecasts(int self, int[] neighbours, BiConsumer<Integer, NeighbourMessage> post) {
    this.self = self;
    this.neighbours = neighbours;
    this.post = post;
    last = new Forecast[neighbours.length];
  }

  /**
   * Offers the neighbour at this position a forecast.
   *
   * @param standsSeconds how long it may be until the next is offered
   */
  void offer(int neighbour, Forecast forecast, int standsSeconds) {
    Forecast before = last[neighbour];
    long nextMs = forecast.timeMs() + 1000L * Math.max(1, standsSeconds);
    if (before == null
        || nextMs - before.timeMs() > Forecast.REPEAT_MS
        || ForecastChange.between(before, forecast)) {
      last[neighbour] = forecast;
      post.accept(neighbours[neighbour], forecast);
    } else {
      post.accept(neighbours[neighbour], nothingNew(forecast.timeMs()));
    }
  }

  /** For a tick in which no forecast is made. */
  void unchanged(long nowMs) {
    DeadlinePassed word = nothingNew(nowMs);
    for (int neighbour : neighbours) {
      post.accept(neighbour, word);
    }
  }

  private DeadlinePassed nothingNew(long nowMs) {
    return new DeadlinePassed(self, nowMs, NeighbourMessage.FORECAST_EXCHANGE);
  }

  /** By receiving signal. */
  Map<Integer, Forecast> last() {
    Map<Integer, Forecast> bySignal = new TreeMap<>();
    for (int i = 0; i < neighbours.length; i++) {
      if (last[i] != null) {
        bySignal.put(neighbours[i], last[i]);
      }
    }
    return bySignal;
  }

  /** The clock has been set back, so the dates of what was sent mean nothing. */
  void forget() {
    Arrays.fill(last, null);
  }
}
