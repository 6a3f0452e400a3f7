package shingo.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.cluster.HostPort;
import shingo.files.input.BadInputException;
import shingo.roadside.junction.Junction;
import shingo.roadside.udp.UdpPort;

/** Where the units of a corridor listen: each on a host of its own, or all on this machine. */
final class CorridorAddresses {
  /** On one machine, each unit takes this many ports in a row. */
  private static final int PORTS_A_UNIT = 3;

  private static final int RADIO_PORT = 4735;
  private static final int BACKHAUL_PORT = 4737;
  private static final int HTTP_PORT = 9530;

  @Option(
      names = "--host",
      paramLabel = "ID=HOST",
      description = "The address of a signal's unit. Give it for all, or for none (this machine).")
  Map<String, String> hosts = new LinkedHashMap<>();

  @Option(
      names = "--cabinet",
      paramLabel = "ID=HOST:PORT",
      description = "A signal's cabinet, which its unit then shadows (an emulator).")
  Map<String, String> cabinets = new LinkedHashMap<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "On one machine, the first of three ports for each unit, or 0 for free ones (14700).")
  @Nullable Integer port;

  /** One unit's addresses. */
  record Unit(String listen, String backhaul, int httpPort) {}

  /** By signal. */
  Map<String, Unit> assign(List<String> signals) throws IOException {
    hosts.keySet().forEach(signal -> Junction.choose("--host", signal, signals));
    cabinets.forEach(
        (signal, address) -> {
          Junction.choose("--cabinet", signal, signals);
          if (HostPort.parse(address).isEmpty()) {
            throw new BadInputException(
                "--cabinet is " + signal + "=" + address + ". Give ID=HOST:PORT.");
          }
        });
    return hosts.isEmpty() ? local(signals) : spread(signals);
  }

  private Map<String, Unit> local(List<String> signals) throws IOException {
    int count = PORTS_A_UNIT * signals.size();
    int first = port == null ? 14_700 : FlagChecks.within("--port", port, 0, 65_536 - count);
    Iterator<Integer> ports =
        (first == 0 ? UdpPort.free(count).stream() : IntStream.range(first, first + count).boxed())
            .iterator();
    Map<String, Unit> units = new LinkedHashMap<>();
    signals.forEach(
        signal ->
            units.put(
                signal,
                new Unit("127.0.0.1:" + ports.next(), "127.0.0.1:" + ports.next(), ports.next())));
    return units;
  }

  private Map<String, Unit> spread(List<String> signals) {
    if (port != null) {
      throw new BadInputException(
          "--port is for units on one machine, and --host for units apart. Leave one out.");
    }
    Map<String, Unit> units = new LinkedHashMap<>();
    for (String signal : signals) {
      String host =
          HostPort.host(hosts.getOrDefault(signal, ""))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--host gives no address for signal "
                              + signal
                              + ". Give ID=HOST for each signal, with no port."));
      if (Collections.frequency(hosts.values(), hosts.get(signal)) > 1) {
        throw new BadInputException(
            "--host gives "
                + host
                + " to several signals. Give each its own, or leave --host out.");
      }
      units.put(signal, new Unit("0.0.0.0:" + RADIO_PORT, host + ":" + BACKHAUL_PORT, HTTP_PORT));
    }
    return units;
  }

  /** Where a unit listens for its neighbours. A hosts file may map its own name to loopback. */
  String ownBackhaul(Unit unit) {
    return hosts.isEmpty() ? unit.backhaul() : "0.0.0.0:" + BACKHAUL_PORT;
  }
}
