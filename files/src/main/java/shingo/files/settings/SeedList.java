package shingo.files.settings;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of seeds as users write it, such as {@code 1-10,15}. */
public final class SeedList {
  private static final int MAX_SEEDS = 10_000;
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,19})\\s*[-–]\\s*(-?\\d{1,19})");

  private SeedList() {}

  /**
   * The same list with each range written out. Whatever is no range stays as it is.
   *
   * @throws IllegalArgumentException with the cause, for a range that falls or is too long
   */
  public static String expanded(String text) {
    List<String> seeds = new ArrayList<>();
    for (String part : text.split(",", 0)) {
      Matcher range = RANGE.matcher(part.strip());
      if (!range.matches()) {
        seeds.add(part.strip());
        continue;
      }
      var last = new BigInteger(range.group(2));
      var seed = new BigInteger(range.group(1));
      if (seed.compareTo(last) > 0) {
        throw new IllegalArgumentException("Give the lower end of " + part.strip() + " first");
      }
      for (; seed.compareTo(last) <= 0; seed = seed.add(BigInteger.ONE)) {
        if (seeds.size() >= MAX_SEEDS) {
          throw new IllegalArgumentException("Give at most " + MAX_SEEDS + " seeds");
        }
        seeds.add(seed.toString());
      }
    }
    return String.join(",", seeds);
  }
}
