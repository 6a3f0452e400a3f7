package shingo.roadside;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Passes datagrams between one manager and a device, and holds each of the answers back. */
public final class SlowLine implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();
  private volatile int largestBytes;

  public SlowLine(InetSocketAddress device, long delayMs) throws IOException {
    new Thread(() -> pass(device, delayMs), "slow-line").start();
  }

  private void pass(InetSocketAddress device, long delayMs) {
    java.net.SocketAddress manager = null;
    try {
      while (true) {
        var packet = new DatagramPacket(new byte[4096], 4096);
        socket.receive(packet);
        largestBytes = Math.max(largestBytes, packet.getLength());
        boolean answer = packet.getSocketAddress().equals(device);
        manager = answer ? manager : packet.getSocketAddress();
        packet.setSocketAddress(answer ? manager : device);
        var unused =
            later.schedule(
                () -> {
                  socket.send(packet);
                  return null;
                },
                answer ? delayMs : 0,
                TimeUnit.MILLISECONDS);
      }
    } catch (IOException closed) {
      later.shutdownNow();
    }
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  public int largestBytes() {
    return largestBytes;
  }

  @Override
  public void close() {
    socket.close();
  }
}
