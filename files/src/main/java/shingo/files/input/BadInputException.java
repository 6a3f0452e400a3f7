package shingo.files.input;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/** A fault in what the user gave. Its message is whole: the place, the cause and what to do. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(Path file, String cause) {
    this(file + ": " + cause);
  }

  public BadInputException(Path file, int line, String cause) {
    this(file + (line > 0 ? ":" + line : "") + ": " + cause);
  }

  /** Puts a failure to open a port in the user's words. */
  public static BadInputException cannotListen(InetSocketAddress address, IOException e) {
    String host = address.getHostString();
    return new BadInputException(
        "cannot listen on "
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + address.getPort()
            + " ("
            + e.getMessage()
            + "). Choose a free port, on an address of this machine.");
  }
}
