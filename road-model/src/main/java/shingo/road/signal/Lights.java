package shingo.road.signal;

import java.util.stream.IntStream;

/** What every head of one signal shows, a letter each. */
public record Lights(String letters) {
  public Lights {
    for (int head = 0; head < letters.length(); head++) {
      Light.of(letters.charAt(head));
    }
  }

  public static Lights of(Light[] lights) {
    var letters = new StringBuilder(lights.length);
    for (Light light : lights) {
      letters.append(light.letter());
    }
    return new Lights(letters.toString());
  }

  public int size() {
    return letters.length();
  }

  public Light at(int head) {
    return Light.of(letters.charAt(head));
  }

  /** Whether these are the same lights, letter for letter. */
  public boolean shows(Light[] lights) {
    for (int head = 0; head < lights.length; head++) {
      if (letters.charAt(head) != lights[head].letter()) {
        return false;
      }
    }
    return true;
  }

  public boolean green(int head) {
    return at(head).green();
  }

  /** These lights, with red for each green that is not shown already. */
  public Lights withoutNewGreens(Lights shown) {
    return of(
        IntStream.range(0, size())
            .mapToObj(head -> green(head) && !shown.green(head) ? Light.RED : at(head))
            .toArray(Light[]::new));
  }

  /** Whether some head is on its way to or from green. */
  public boolean changing() {
    return IntStream.range(0, size())
        .anyMatch(head -> at(head) == Light.AMBER || at(head) == Light.RED_AMBER);
  }

  @Override
  public String toString() {
    return letters;
  }
}
