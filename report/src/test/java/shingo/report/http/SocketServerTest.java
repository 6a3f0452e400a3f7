package shingo.report.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.testing.Slow;

class SocketServerTest {
  private final AtomicInteger count = new AtomicInteger();
  private final List<String> commands = new CopyOnWriteArrayList<>();
  private final SocketServer server;
  private final int port;
  private volatile String padding = "";

  SocketServerTest() throws IOException {
    Supplier<String> news = () -> count.get() + " " + padding;
    server = new SocketServer(0, "the page", news, news, commands::add);
    port = URI.create(server.url()).getPort();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Socket asked(String path, String host, String origin) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), port);
    String request =
        "GET "
            + path
            + " HTTP/1.1\r\nHost: "
            + host
            + (origin == null ? "" : "\r\nOrigin: " + origin)
            + "\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private static String status(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
  }

  private final class Client implements WebSocket.Listener {
    volatile String latest = "";
    private boolean starting = true;

    Client() {
      HttpClient.newHttpClient()
          .newWebSocketBuilder()
          .header("Origin", "http://127.0.0.1:" + port)
          .buildAsync(URI.create("ws://127.0.0.1:" + port + "/live"), this)
          .join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      latest = starting ? text.toString() : latest;
      starting = last;
      from.request(1);
      return null;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/, localhost:8080, , 200",
    "/, rebound.example, , 403",
    "/, 127.0.0.1.example, , 403",
    "/other, localhost, , 404",
    "/live, 127.0.0.1:8080, http://127.0.0.1:8080, 101",
    "/live, 127.0.0.1:8080, http://127.0.0.1:8081, 403",
    "/live, 127.0.0.1:8080, null, 403",
    "/live, 127.0.0.1:8080, , 403",
    "/live, rebound.example, http://rebound.example, 403"
  })
  void onlyItsOwnPageMayCall(String path, String host, String origin, String status)
      throws IOException {
    try (Socket socket = asked(path, host, origin)) {
      assertThat(status(socket)).isEqualTo(status);
    }
  }

  @Test
  @Slow
  void aBrowserThatReadsNothingMissesNewsAndHoldsNobodyUp() throws IOException {
    padding = "x".repeat(1 << 20);
    long unreadBytes;
    try (Socket stalled = asked("/live", "localhost", "http://localhost")) {
      assertThat(status(stalled)).isEqualTo("101");
      var quick = new Client();
      for (int news = 1; news <= 60; news++) {
        String start = count.incrementAndGet() + " ";
        server.announce();
        await().pollInterval(Duration.ofMillis(2)).until(() -> quick.latest.startsWith(start));
      }
      stalled.shutdownOutput();
      unreadBytes = stalled.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
    assertThat(unreadBytes).isLessThan(30L << 20);
  }

  /** A text frame of up to 64 KiB, under a mask of zeros. */
  private static byte[] frame(String text) {
    ByteBuffer frame = ByteBuffer.allocate((text.length() < 126 ? 6 : 8) + text.length());
    frame.put((byte) 0x81).put((byte) (0x80 | Math.min(126, text.length())));
    if (text.length() >= 126) {
      frame.putShort((short) text.length());
    }
    return frame.putInt(0).put(text.getBytes(StandardCharsets.US_ASCII)).array();
  }

  /**
   * Times out unless the server hangs up. It is on a plain socket, because the JDK's client does
   * not always report a reset that meets one of its writes.
   */
  private void sendUntilHungUp(List<String> texts) throws IOException {
    try (Socket socket = asked("/live", "localhost", "http://localhost")) {
      assertThat(status(socket)).isEqualTo("101");
      socket.setSoTimeout(30_000);
      try {
        for (String text : texts) {
          socket.getOutputStream().write(frame(text));
        }
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (SocketException reset) {
        // That is how a hang-up arrives while the server has bytes unread.
      }
    }
  }

  @Test
  void aLongCommandEndsTheConnection() throws IOException {
    sendUntilHungUp(List.of("x".repeat(1024), "y".repeat(1025)));
    assertThat(commands).containsExactly("x".repeat(1024));
  }

  @Test
  void soDoesAFloodOfThem() throws IOException {
    sendUntilHungUp(Collections.nCopies(5000, "more"));
    assertThat(commands).hasSizeBetween(99, 1000);
  }
}
