package shingo.sim.traci;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The socket to SUMO. One request is under way at a time, and its caller reads the answer itself: a
 * run makes thousands of short exchanges, and handing each to an event loop costs more than it
 * does.
 */
final class Connection implements AutoCloseable {
  private static final int MAX_MESSAGE_BYTES = 256 << 20;
  private static final int BUFFER_BYTES = 64 << 10;
  private static final Duration CONNECT_WITHIN = Duration.ofSeconds(5);
  private static final Duration ANSWER_WITHIN = Duration.ofMinutes(10);
  private static final long KNOCK_EVERY_MS = 20;

  /** SUMO has gone, or has stopped answering. */
  static final class LostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LostException(String message) {
      super(message);
    }
  }

  private final Socket socket;
  private final DataInputStream answers;

  /** Knocks until SUMO listens, for as long as it is worth waiting. */
  Connection(InetSocketAddress address, BooleanSupplier worthWaiting) {
    socket = knock(address, worthWaiting);
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout((int) ANSWER_WITHIN.toMillis());
      answers = new DataInputStream(new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES));
    } catch (IOException e) {
      close();
      throw closed();
    }
  }

  private static Socket knock(InetSocketAddress address, BooleanSupplier worthWaiting) {
    while (true) {
      try {
        return connect(address);
      } catch (IOException refused) {
        if (!worthWaiting.getAsBoolean()) {
          throw new LostException("nothing listens there");
        }
      }
      try {
        Thread.sleep(KNOCK_EVERY_MS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw closed();
      }
    }
  }

  private static Socket connect(InetSocketAddress address) throws IOException {
    // Unlike a plain socket, a channel's stops waiting when its thread is interrupted.
    Socket fresh = SocketChannel.open().socket();
    try {
      fresh.connect(address, (int) CONNECT_WITHIN.toMillis());
      return fresh;
    } catch (IOException e) {
      fresh.close();
      throw e;
    }
  }

  Reply ask(Request request) {
    return ask(request, () -> {});
  }

  /** Does other work while SUMO is busy with the request. */
  Reply ask(Request request, Runnable meanwhile) {
    try {
      request.writeTo(socket.getOutputStream());
      meanwhile.run();
      int length = answers.readInt();
      if (length <= Integer.BYTES || length > MAX_MESSAGE_BYTES) {
        throw closed();
      }
      byte[] answer = new byte[length - Integer.BYTES];
      answers.readFully(answer);
      return new Reply(answer);
    } catch (SocketTimeoutException e) {
      throw new LostException("it has not answered for " + ANSWER_WITHIN.toMinutes() + " minutes");
    } catch (IOException e) {
      throw closed();
    }
  }

  private static LostException closed() {
    return new LostException(
        Thread.currentThread().isInterrupted()
            ? "Shingo was interrupted"
            : "the connection closed");
  }

  /** May be called from any thread. A request that is under way then fails. */
  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing more is wanted of the socket, and SUMO's own exit tells how the run ended.
    }
  }
}
