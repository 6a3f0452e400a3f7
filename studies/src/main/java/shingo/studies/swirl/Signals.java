package shingo.studies.swirl;

/** The fixed plans of the island. A signal that is on no wave is synchronized. */
enum Signals {
  /** All signals change at once. */
  SYNCHRONIZED("fixed", "synchronized"),

  /** Along the arterial avenues. */
  WAVE("green-wave", "GreenWave"),

  /** Along the loops that were placed by hand. */
  SWIRL("green-swirl", "GreenSwirl"),

  /** The wave's corridors, timed by the queue model. */
  TIMED_WAVE("timed-wave", "the same corridors, timed by the queue model"),

  /** The swirl's loops, timed by the queue model. */
  TIMED_SWIRL("timed-swirl", "the same loops, timed by the queue model"),

  /** Loops that are found from the demand, and timed by the queue model. */
  FOUND_SWIRL("found-swirl", "loops found from the demand"),

  /** Also along the diagonal and the arterial streets, which cross the avenues. */
  CROSSING_WAVES("crossing-waves", "GreenWave on all arterials"),

  /** With no more green than the streets that they cross. */
  EVEN_WAVE("even-wave", "GreenWave with even greens"),

  EVEN_SWIRL("even-swirl", "GreenSwirl with even greens");

  /** In place of a controller's name, in results. */
  final String key;

  final String label;

  Signals(String key, String label) {
    this.key = key;
    this.label = label;
  }

  /** Whether they are timed for the routes that drivers take under synchronized signals. */
  boolean fromDemand() {
    return this == TIMED_WAVE || this == TIMED_SWIRL || this == FOUND_SWIRL;
  }
}
