package shingo.cluster;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address as the members of a cluster name it. An IPv6 host is in brackets. */
public record HostPort(String host, int port) {
  public static final int MAX_PORT = 65_535;

  private static final Pattern NAME = Pattern.compile("[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?");
  private static final Pattern IPV6 = Pattern.compile("\\[?([0-9a-f]*:[0-9a-f.]*:[0-9a-f:.]*)]?");
  private static final Pattern BOTH = Pattern.compile("(.+):(\\d{1,5})");

  /** A host in the one spelling that is used for it, if the text is a name or an IP address. */
  public static Optional<String> host(String text) {
    String host = text.strip().toLowerCase(Locale.ROOT);
    Matcher ipv6 = IPV6.matcher(host);
    if (ipv6.matches()) {
      return Optional.of("[" + ipv6.group(1) + "]");
    }
    return Optional.of(host.equals("localhost") ? "127.0.0.1" : host)
        .filter(NAME.asMatchPredicate());
  }

  public static Optional<HostPort> parse(String text) {
    Matcher parts = BOTH.matcher(text.strip());
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    return port < 1 || port > MAX_PORT
        ? Optional.empty()
        : host(parts.group(1)).map(host -> new HostPort(host, port));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
