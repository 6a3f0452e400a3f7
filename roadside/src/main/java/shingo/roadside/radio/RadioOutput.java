package shingo.roadside.radio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.udp.UdpPort;

/** Hands encoded messages to every radio, in UDP or through NTCIP 1218. It never waits. */
public final class RadioOutput implements AutoCloseable {
  /** The p-encoded PSIDs of the BSM, the SRM and the PSM, and of the CAM and the SREM. */
  private static final List<String> J2735_HEARD = List.of("20", "e0000016", "27");

  private static final List<String> ETSI_HEARD = List.of("24", "800c");

  private final Radios radios;
  private final Counters counters;
  private final List<ImmediateForwardTable> tables = new ArrayList<>();
  private final @Nullable UdpPort port;

  /**
   * Starts to reach the radios.
   *
   * @param listen where they are to pass on what they hear
   * @param verifying whether the unit needs the signatures of that
   */
  public RadioOutput(
      Radios radios,
      InetSocketAddress listen,
      boolean verifying,
      Counters counters,
      Consumer<String> log) {
    this.radios = radios;
    this.counters = counters;

    InetSocketAddress local = outward(radios.addresses());
    try {
      if (radios.table() != null && radios.forward() != null) {
        for (InetSocketAddress radio : radios.addresses()) {
          tables.add(
              new ImmediateForwardTable(
                  radio,
                  radios.table(),
                  radios.forward(),
                  radios.table().firstReceivedRow() == 0
                      ? null
                      : reception(radio, listen, verifying, log),
                  this::unsent,
                  log));
        }
        port = null;
      } else {
        port =
            new UdpPort("radio-out", local, 0, ignored -> {}, () -> counters.count(Counter.UNSENT));
      }
    } catch (IOException e) {
      tables.forEach(ImmediateForwardTable::close);
      throw BadInputException.cannotListen(local, e);
    }
  }

  private void unsent(ImmediateForward.Service service) {
    counters.count(Counter.UNSENT);
    if (service == ImmediateForward.Service.SPAT) {
      counters.count(Counter.SPATS_UNSENT);
    }
  }

  private ImmediateForwardTable.@Nullable Reception reception(
      InetSocketAddress radio, InetSocketAddress listen, boolean verifying, Consumer<String> log) {
    InetAddress own =
        listen.getAddress().isAnyLocalAddress() ? addressTowards(radio) : listen.getAddress();
    if (own == null || (own.isLoopbackAddress() && !radio.getAddress().isLoopbackAddress())) {
      log.accept(
          "Warning: the radio at "
              + UdpPort.text(radio)
              + " cannot reach --listen, so it is not told to pass vehicles' messages on.");
      return null;
    }
    boolean etsi = radios.encoding().format() == Encoding.Format.ETSI;
    return new ImmediateForwardTable.Reception(
        new InetSocketAddress(own, listen.getPort()), etsi ? ETSI_HEARD : J2735_HEARD, verifying);
  }

  /** Connecting a UDP socket sends nothing. It has the system choose a route, if it has one. */
  private static @Nullable InetAddress addressTowards(InetSocketAddress radio) {
    try (var socket = new DatagramSocket()) {
      socket.connect(radio);
      return socket.getLocalAddress();
    } catch (SocketException | UncheckedIOException noRoute) {
      return null;
    }
  }

  /** Ends once each radio's tables have been set up, or that has failed. */
  public CompletableFuture<Void> firstContact() {
    return CompletableFuture.allOf(
        tables.stream()
            .map(ImmediateForwardTable::firstContact)
            .toArray(CompletableFuture<?>[]::new));
  }

  /** The radios that are known to pass no message on. Over bare UDP that is never known. */
  public List<InetSocketAddress> failing() {
    return IntStream.range(0, tables.size())
        .filter(i -> !tables.get(i).working())
        .mapToObj(radios.addresses()::get)
        .toList();
  }

  /** Any port, on loopback unless a radio is elsewhere. */
  private static InetSocketAddress outward(List<InetSocketAddress> radios) {
    List<InetAddress> hosts = radios.stream().map(InetSocketAddress::getAddress).toList();
    boolean local =
        hosts.stream().allMatch(InetAddress::isLoopbackAddress)
            && hosts.stream().map(Object::getClass).distinct().count() <= 1;
    return local
        ? new InetSocketAddress(
            hosts.isEmpty() ? InetAddress.getLoopbackAddress() : hosts.get(0), 0)
        : new InetSocketAddress(0);
  }

  /** Sends a bare message, unless it is null. */
  public void send(ImmediateForward.Service service, byte @Nullable [] message) {
    if (message == null || radios.addresses().isEmpty()) {
      return;
    }
    if (port != null) {
      byte[] datagram =
          radios.forward() == null ? message : radios.forward().text(service, message);
      for (InetSocketAddress radio : radios.addresses()) {
        port.send(radio, datagram);
      }
    }
    tables.forEach(table -> table.send(service, message));
    counters.count(
        switch (service) {
          case SPAT -> Counter.SPATS;
          case MAP -> Counter.MAPS;
          case SSM -> Counter.SSMS;
        });
  }

  @Override
  public void close() {
    tables.forEach(ImmediateForwardTable::close);
    if (port != null) {
      port.close();
    }
  }
}
