package shingo.cluster;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.function.Supplier;
import shingo.report.http.PageServer.Page;

/** What a node says of itself over HTTP. */
final class NodePages {
  /** The format of the page of health. */
  private static final int VERSION = 1;

  private NodePages() {}

  /** By path. Adds the node's own gauges, and the JVM's, to the metrics. */
  static Map<String, Supplier<Page>> of(Node node, PrometheusMeterRegistry metrics) {
    Gauge.builder("shingo.ready", () -> node.ready() ? 1 : 0)
        .description("Whether this node can be given agents")
        .register(metrics);
    Gauge.builder("shingo.members", () -> node.members().size())
        .description("Members that are up")
        .register(metrics);
    Gauge.builder("shingo.members.unreachable", () -> node.unreachable().size())
        .description("Members that cannot be reached")
        .register(metrics);
    new JvmMemoryMetrics().bindTo(metrics);
    new JvmThreadMetrics().bindTo(metrics);
    new UptimeMetrics().bindTo(metrics);
    return Map.of(
        "/health",
        () -> health(node),
        "/metrics",
        () -> new Page(200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape()));
  }

  private static Page health(Node node) {
    boolean ready = node.ready();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", VERSION)
            .put("node", node.address().toString())
            .put("ready", ready);
    node.members().forEach(json.putArray("members")::add);
    node.unreachable().forEach(json.putArray("unreachable")::add);
    node.signals().forEach(json.putArray("signals")::add);
    return new Page(ready ? 200 : 503, "application/json", json + "\n");
  }
}
