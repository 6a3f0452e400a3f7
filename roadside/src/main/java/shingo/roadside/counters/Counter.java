package shingo.roadside.counters;

import java.util.Locale;

/** One thing that a unit counts. Its name in lower case is its JSON key. */
public enum Counter {
  DATAGRAMS(false),
  BEACONS(false),
  MALFORMED(true),
  OVERSIZED(true),
  STALE(true),
  FUTURE(true),
  OFF_MAP(true),
  NO_POSITION(true),
  OTHER_TYPE(true),
  SHED(true),
  LETTERS(false),
  LETTERS_SENT(false),
  LETTERS_MALFORMED(true),
  LETTERS_FORGED(true),
  LETTERS_REPLAYED(true),
  SPATS(false),
  MAPS(false),
  SSMS(false),
  PRIORITY_REQUESTS(false),
  PRIORITY_GRANTS(false),
  UNSENT(true),
  TICKS(false),
  TICKS_SKIPPED(true),
  AGENT_FAILURES(true),
  AGENT_RESTARTS(true),
  CABINET_COMMANDS(false),
  CABINET_ERRORS(true),
  MAX_RED_OVERRIDES(true),
  SPATS_UNSENT(true),
  SPATS_INVALID(true),
  PSMS(false),
  CROSSING_CALLS(false),
  EVENTS(false),
  EVENTS_LOST(true),
  SIGNATURES_VERIFIED(false),
  SIGNATURES_FORGED(true),
  SIGNATURES_UNTRUSTED(true),
  SIGNATURES_EXPIRED(true),
  SIGNATURES_UNPERMITTED(true),
  SIGNATURES_STALE(true),
  SIGNATURES_REPLAYED(true),
  SIGNATURES_UNSUPPORTED(true),
  SIGNATURES_UNCHECKED(true),
  UNVERIFIED_REFUSED(true);

  private final boolean trouble;

  Counter(boolean trouble) {
    this.trouble = trouble;
  }

  /** Whether it counts something dropped or gone wrong. */
  public boolean trouble() {
    return trouble;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
