package shingo.road.sumo;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import shingo.road.StatelessRandom;

/** Turns a {@code <flow>} into its vehicles. */
final class Flow {
  private static final long DAY_MS = 86_400_000;
  private static final Pattern POISSON = Pattern.compile("exp\\((.*)\\)");
  private static final List<String> OWN =
      List.of("begin", "end", "number", "period", "probability", "vehsPerHour", "perHour");

  private Flow() {}

  /** A flow with no times has those of its scenario. Random ones are drawn from the seed. */
  static Stream<Element> vehicles(Element flow, long runBeginMs, OptionalLong runEndMs, long seed) {
    long beginMs = flow.has("begin") ? flow.timeMs("begin") : runBeginMs;
    long number = flow.has("number") ? flow.index("number", Integer.MAX_VALUE) : Long.MAX_VALUE;
    boolean rated = OWN.subList(3, OWN.size()).stream().anyMatch(flow::has);
    long endMs =
        flow.has("end")
            ? flow.timeMs("end")
            : rated && flow.has("number") ? Long.MAX_VALUE : runEndMs.orElse(beginMs + DAY_MS);
    var random = new SplittableRandom(StatelessRandom.bits(seed, flow.text("id").hashCode(), 0, 0));
    Matcher poisson = POISSON.matcher(flow.text("period", ""));
    DoubleSupplier gapMs;
    double firstMs = (double) beginMs;
    if (flow.has("probability")) {
      double chance = Math.min(1, flow.positive("probability"));
      gapMs =
          () -> 1000 * (1 + Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-chance)));
      firstMs += gapMs.getAsDouble() - 1000;
    } else if (poisson.matches()) {
      double perSecond = Math.abs(flow.parse("period", poisson.group(1)));
      gapMs = () -> -1000 * Math.log(1 - random.nextDouble()) / perSecond;
      firstMs += gapMs.getAsDouble();
    } else {
      double evenMs = evenGapMs(flow, rated, endMs - beginMs);
      gapMs = () -> evenMs;
    }
    var count = new AtomicInteger();
    return DoubleStream.iterate(
            firstMs, timeMs -> timeMs < endMs, timeMs -> timeMs + gapMs.getAsDouble())
        .limit(number)
        .mapToObj(
            timeMs -> {
              Map<String, String> attributes = new HashMap<>(flow.attributes());
              OWN.forEach(attributes::remove);
              attributes.put("id", flow.text("id") + "." + count.getAndIncrement());
              attributes.put("depart", String.format(Locale.ROOT, "%.3f", timeMs / 1000));
              return new Element(
                  flow.file(),
                  flow.line(),
                  flow.has("from") ? "trip" : "vehicle",
                  attributes,
                  flow.children(),
                  "");
            });
  }

  private static double evenGapMs(Element flow, boolean rated, long spanMs) {
    if (!rated) {
      return spanMs / flow.positive("number");
    }
    return flow.has("period")
        ? Math.abs(flow.timeMs("period"))
        : 3.6e6 / flow.positive(flow.has("perHour") ? "perHour" : "vehsPerHour");
  }
}
