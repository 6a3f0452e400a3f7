package shingo.studies.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import shingo.report.Json;
import shingo.roadside.counters.Counter;
import shingo.roadside.status.UnitReports;

/** What a bench and a flood report, under the keys that scripts rely on. */
public final class BenchReports {
  private BenchReports() {}

  public static ObjectNode of(RoadsideBench.Result bench) throws IOException {
    var json = (ObjectNode) new ObjectMapper().readTree(Json.of(bench.run()));
    json.putArray("units").addAll(bench.units());
    return json;
  }

  public static ObjectNode of(BsmFlood.Result flood, int heapMb) {
    long taken = flood.unit().path(Counter.BEACONS.key()).asLong();
    ObjectNode json =
        UnitReports.object()
            .put("heap_mb", heapMb)
            .put("sent", flood.sent())
            .put("sent_per_s", Math.round(flood.sent() / flood.seconds()))
            .put("taken_per_s", Math.round(taken / flood.seconds()))
            .put(
                "verified_per_s",
                Math.round(
                    flood.unit().path(Counter.SIGNATURES_VERIFIED.key()).asLong()
                        / flood.seconds()))
            .put(
                "p99_ratio",
                Math.round(100 * flood.flooded().p99Ms() / flood.quiet().p99Ms()) / 100.0);
    intervals(json.putObject("quiet"), flood.quiet());
    intervals(json.putObject("flooded"), flood.flooded());
    return json.set("unit", flood.unit());
  }

  private static void intervals(ObjectNode json, BsmFlood.Intervals intervals) {
    json.put("spat_intervals", intervals.count())
        .put("spat_median_ms", intervals.medianMs())
        .put("spat_p99_ms", intervals.p99Ms())
        .put("spat_max_ms", intervals.maxMs());
  }
}
