package shingo.roadside.ntcip;

/**
 * How many writes may be under way to a radio at once. Behind a slow line it takes several, or
 * SPaTs would be left out. A radio that is itself slow answers them later and later, and then they
 * would only go on the air stale. So the window shrinks when answers go on taking much longer than
 * the quickest did, and grows again, less and less readily, while they do not.
 */
final class SendWindow {
  private static final int WIDEST = 32;

  /** Up to here an answer is not late, whatever the quickest took. */
  private static final long SLACK_MS = 100;

  /** Answers that a stall has held up come closer together than this. A slow radio's do not. */
  private static final long BURST_MS = 50;

  private static final long LONGEST_HOLD_MS = 30_000;

  /** After so long with no late answer, the next one is taken for a passing delay. */
  private static final long CALM_MS = 60_000;

  private int size = WIDEST;
  private int underWay;
  private long quickestMs = Long.MAX_VALUE / 4;
  private long shrunkMs = Long.MIN_VALUE / 4;
  private long holdMs;
  private boolean lastWasLate;
  private long lastAnswerMs;

  boolean open() {
    return underWay < size;
  }

  void sent() {
    underWay++;
  }

  void unanswered() {
    underWay--;
  }

  void answered(long sentMs, long nowMs) {
    long tookMs = nowMs - sentMs;
    // A write that had the radio to itself shows what the line has come to take.
    quickestMs =
        size == 1 && underWay == 1 && sentMs > shrunkMs ? tookMs : Math.min(quickestMs, tookMs);
    boolean late = tookMs > quickestMs * 5 / 4 + SLACK_MS;
    boolean backlog = late && lastWasLate && nowMs - lastAnswerMs > BURST_MS;
    lastWasLate = late;
    lastAnswerMs = nowMs;
    if (!late) {
      size += size < WIDEST && nowMs - shrunkMs >= holdMs ? 1 : 0;
    } else if (backlog && sentMs > shrunkMs) {
      size = Math.max(1, Math.min(size, underWay) / 2);
      holdMs =
          nowMs - shrunkMs > CALM_MS
              ? 0
              : Math.min(LONGEST_HOLD_MS, Math.max(4 * tookMs, 2 * holdMs));
      shrunkMs = nowMs;
    }
    underWay--;
  }
}
