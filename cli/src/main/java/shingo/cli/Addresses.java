package shingo.cli;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;

/** Reads the HOST:PORT of a flag. */
final class Addresses {
  private static final Pattern ADDRESS = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");

  private Addresses() {}

  /** An address to listen on. Port 0 is any free one. */
  static InetSocketAddress local(String flag, String text) {
    return parse(flag, text, 0);
  }

  static InetSocketAddress remote(String flag, String text) {
    return parse(flag, text, 1);
  }

  private static InetSocketAddress parse(String flag, String text, int leastPort) {
    Matcher parts = ADDRESS.matcher(text);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : -1;
    if (port < leastPort || port > 65_535) {
      throw new BadInputException(
          flag + " is " + text + ". Give HOST:PORT, such as 127.0.0.1:4735.");
    }
    var address = new InetSocketAddress(parts.group(1), port);
    if (address.isUnresolved()) {
      throw new BadInputException(
          flag + " names the host " + parts.group(1) + ", which is not known. Check its spelling.");
    }
    return address;
  }
}
