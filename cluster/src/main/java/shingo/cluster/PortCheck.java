package shingo.cluster;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Asks the operating system of a silent node whether the node's process still listens. */
final class PortCheck {
  private static final int TIMEOUT_MS = 1000;

  private final Set<NodeMonitor.Host> underway = ConcurrentHashMap.newKeySet();
  private final Consumer<NodeMonitor.Host> onRefusal;

  PortCheck(Consumer<NodeMonitor.Host> onRefusal) {
    this.onRefusal = onRefusal;
  }

  /** Returns at once. Each node has one check under way at most. */
  void start(NodeMonitor.Host host) {
    if (underway.add(host)) {
      var thread = new Thread(() -> check(host), "port-check");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void check(NodeMonitor.Host host) {
    if (HostPort.parse(host.node()).filter(PortCheck::refuses).isPresent()) {
      onRefusal.accept(host);
    }
    underway.remove(host);
  }

  private static boolean refuses(HostPort address) {
    try (var socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(address.host(), address.port()), TIMEOUT_MS);
      return false;
    } catch (ConnectException refused) {
      return true;
    } catch (IOException noAnswer) {
      return false;
    }
  }
}
