package shingo.road;

import java.util.HashMap;
import java.util.Map;

public final class Tune {
  private static final Map<String, Double> SET = new HashMap<>();

  static {
    System.getProperties()
        .forEach(
            (k, v) -> {
              if (k.toString().startsWith("t."))
                SET.put(k.toString().substring(2), Double.parseDouble(v.toString()));
            });
  }

  public static double get(String name, double otherwise) {
    Double v = SET.get(name);
    return v == null ? otherwise : v;
  }
}
