package shingo.roadside.radio;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.road.input.BadInputException;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.udp.UdpPort;

/** Hands encoded messages to every radio, in UDP or through NTCIP 1218. It never waits. */
public final class RadioOutput implements AutoCloseable {
  private final Radios radios;
  private final Counters counters;
  private final List<ImmediateForwardTable> tables = new ArrayList<>();
  private final @Nullable UdpPort port;

  public RadioOutput(Radios radios, Counters counters, Consumer<String> log) {
    this.radios = radios;
    this.counters = counters;
    Runnable unsent = () -> counters.count(Counter.UNSENT);
    InetSocketAddress local = outward(radios.addresses());
    try {
      if (radios.table() != null && radios.forward() != null) {
        for (InetSocketAddress radio : radios.addresses()) {
          tables.add(
              new ImmediateForwardTable(radio, radios.table(), radios.forward(), unsent, log));
        }
        port = null;
      } else {
        port = new UdpPort("radio-out", local, 0, ignored -> {}, unsent);
      }
    } catch (IOException e) {
      tables.forEach(ImmediateForwardTable::close);
      throw BadInputException.cannotListen(local, e);
    }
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
