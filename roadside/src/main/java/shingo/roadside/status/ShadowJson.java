package shingo.roadside.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shingo.roadside.shadow.ShadowReport;

/** What shadow mode has found, as JSON and in words. What is not known yet is null. */
final class ShadowJson {
  private ShadowJson() {}

  static ObjectNode of(ShadowReport shadow) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("seconds", shadow.seconds())
            .put("compared_s", shadow.comparedSeconds())
            .put("own_plan_s", shadow.ownPlanSeconds())
            .put("agreement", rounded(shadow.agreement()))
            .put("heard_vehicles", shadow.heardVehicles())
            .put("heard_share", rounded(shadow.heardShare()))
            .put("delay_s", rounded(shadow.delaySeconds()));
    put(json, "delay_gain", "_s", shadow.delayGainSeconds());
    put(json, "co2_gain", "_g", shadow.co2GainGrams());
    return json;
  }

  private static void put(ObjectNode json, String name, String unit, ShadowReport.Gain gain) {
    json.put(name + unit, rounded(gain.mean()))
        .put(name + "_low" + unit, rounded(gain.mean() - gain.halfWidth()))
        .put(name + "_high" + unit, rounded(gain.mean() + gain.halfWidth()));
  }

  private static @Nullable Double rounded(double value) {
    return Double.isNaN(value) ? null : Math.round(value * 1000) / 1000.0;
  }

  static String text(JsonNode json) {
    String agreement =
        json.path("agreement").isNull()
            ? "never asked for a stage while one was green"
            : String.format(
                Locale.ROOT,
                "agreed with the lights in %.0f %% of the %d s in which it asked for a stage",
                100 * json.path("agreement").asDouble(),
                json.path("compared_s").asLong());
    return String.format(
            Locale.ROOT,
            "In %d s of shadow mode the agent %s. It asked for the signal's own plan for %d s.\n",
            json.path("seconds").asLong(),
            agreement,
            json.path("own_plan_s").asLong())
        + (json.path("delay_gain_low_s").isNull()
            ? "An estimate of its gain needs some vehicles with a radio, and over ten minutes.\n"
            : String.format(
                Locale.ROOT,
                "In command it would have saved each vehicle %s of its %.1f s of delay, and %s of CO2. These are 95 %% intervals, from %d vehicles that were heard.\n",
                interval(json, "delay_gain", "s"),
                json.path("delay_s").asDouble(),
                interval(json, "co2_gain", "g"),
                json.path("heard_vehicles").asLong()));
  }

  private static String interval(JsonNode json, String name, String unit) {
    return String.format(
        Locale.ROOT,
        "%.1f %s (%.1f to %.1f)",
        json.path(name + "_" + unit).asDouble(),
        unit,
        json.path(name + "_low_" + unit).asDouble(),
        json.path(name + "_high_" + unit).asDouble());
  }
}
