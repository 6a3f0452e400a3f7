package shingo.road.signal;

import org.jspecify.annotations.Nullable;

/** What a head shows, with SUMO's letter for it. */
public enum Light {
  RED('r'),
  RED_AMBER('u'),
  AMBER('y'),
  /** Red, but a vehicle may turn after it has stopped and yielded. */
  STOP_THEN_GO('s'),
  /** Green for a movement that must yield. */
  PERMITTED('g'),
  PROTECTED('G'),
  /** Switched off, on a road that must yield. */
  BLINKING('o'),
  /** Switched off, on a road with right of way. */
  DARK('O');

  private static final @Nullable Light[] BY_LETTER = new Light[128];

  static {
    for (Light light : values()) {
      BY_LETTER[light.letter] = light;
    }
    BY_LETTER['Y'] = AMBER;
    BY_LETTER['R'] = RED;
  }

  private final char letter;

  Light(char letter) {
    this.letter = letter;
  }

  /**
   * The light for a letter.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Light of(char letter) {
    Light light = find(letter);
    if (light == null) {
      throw new IllegalArgumentException("'" + letter + "' is not a light");
    }
    return light;
  }

  /** Whether a letter is a green light's. One that came by radio may be no light's at all. */
  public static boolean isGreen(char letter) {
    Light light = find(letter);
    return light != null && light.green();
  }

  private static @Nullable Light find(char letter) {
    return letter < BY_LETTER.length ? BY_LETTER[letter] : null;
  }

  public char letter() {
    return letter;
  }

  /** Whether traffic may drive on without stopping. */
  public boolean green() {
    return priority() || this == PERMITTED || this == BLINKING;
  }

  /** Whether traffic may drive on without yielding. */
  public boolean priority() {
    return this == PROTECTED || this == DARK;
  }

  /** Whether the head is switched off. */
  public boolean dark() {
    return this == BLINKING || this == DARK;
  }

  /** Whether traffic can get through at all. */
  public boolean passable() {
    return green() || this == STOP_THEN_GO;
  }
}
