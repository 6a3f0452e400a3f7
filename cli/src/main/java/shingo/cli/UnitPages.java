package shingo.cli;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.proto.CycleStatus;
import shingo.report.http.PageServer;
import shingo.report.http.PageServer.Page;
import shingo.roadside.RoadsideUnit;
import shingo.roadside.UnitHealth;
import shingo.roadside.counters.Counter;
import shingo.roadside.junction.Junction;
import shingo.roadside.shadow.ShadowReport;
import shingo.roadside.status.UnitReports;
import shingo.roadside.udp.UdpPort;

/** What a unit says of itself over HTTP, and the flags for where. */
final class UnitPages {
  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "Serve /health and /metrics on this port (none).")
  @Nullable Integer port;

  @Option(
      names = "--http-host",
      paramLabel = "HOST",
      description = "Where they listen (127.0.0.1).")
  @Nullable String host;

  /** Null if there are to be no pages. */
  @Nullable InetSocketAddress address() {
    FlagChecks.needs(host != null, "--http-host", port != null, "--http-port");
    return port == null
        ? null
        : Addresses.local(
            "--http-host",
            (host == null ? "127.0.0.1" : host)
                + ":"
                + FlagChecks.within("--http-port", port, 0, 65_535));
  }

  static PageServer serve(
      InetSocketAddress address, Junction junction, RoadsideUnit unit, Consumer<String> log) {
    PrometheusMeterRegistry metrics = metrics(unit);
    try {
      var server =
          new PageServer(
              address,
              Map.of(
                  "/health", () -> health(junction, unit),
                  "/metrics",
                      () ->
                          new Page(
                              200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape())));
      log.accept(
          "Health: http://"
              + UdpPort.text(new InetSocketAddress(address.getAddress(), server.port()))
              + "/health");
      return server;
    } catch (IOException e) {
      throw BadInputException.cannotListen(address, e);
    }
  }

  private static Page health(Junction junction, RoadsideUnit unit) {
    UnitHealth health = unit.health();
    return new Page(
        health.ready() ? 200 : 503,
        "application/json",
        UnitReports.health(junction, health, unit.shadowReport()) + "\n");
  }

  private static PrometheusMeterRegistry metrics(RoadsideUnit unit) {
    var metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    for (Counter counter : Counter.values()) {
      FunctionCounter.builder("shingo." + counter.key(), unit, one -> one.count(counter))
          .register(metrics);
    }
    Map<String, Supplier<Number>> gauges =
        Map.of(
            "ready", () -> unit.health().ready() ? 1 : 0,
            "commanding", () -> unit.health().commanding() ? 1 : 0,
            "radio.heard", () -> unit.health().radioHeard() ? 1 : 0,
            "neighbours", () -> Collections.frequency(unit.health().neighbours().values(), true),
            "neighbours.silent",
                () -> Collections.frequency(unit.health().neighbours().values(), false),
            "cycle.seconds",
                () ->
                    Optional.ofNullable(unit.health().cycle())
                        .map(CycleStatus::cycleSeconds)
                        .orElse(0),
            "plan.p99.seconds", () -> unit.planP99Ms() / 1000,
            "shadow.agreement",
                () -> unit.shadowReport().map(ShadowReport::agreement).orElse(Double.NaN),
            "shadow.delay.gain.seconds",
                () ->
                    unit.shadowReport()
                        .map(shadow -> shadow.delayGainSeconds().mean())
                        .orElse(Double.NaN));
    gauges.forEach((name, value) -> Gauge.builder("shingo." + name, value).register(metrics));
    new JvmMemoryMetrics().bindTo(metrics);
    new JvmThreadMetrics().bindTo(metrics);
    new UptimeMetrics().bindTo(metrics);
    return metrics;
  }
}
