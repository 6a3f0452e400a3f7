package shingo.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a process of a cluster listens, and how it proves that it belongs. */
final class ListenOptions {
  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The name or address by which nodes reach this process (127.0.0.1).")
  @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Its port; 0 is any that is free (a node: 25520, a run: 0).")
  @Nullable String port;

  @Option(
      names = "--bind",
      paramLabel = "HOST",
      description = "The address to listen on, where that is not --host.")
  @Nullable String bind;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "This host's folder from `shingo certs`. Required beyond loopback.")
  @Nullable String tls;

  @Option(
      names = "--insecure-no-tls",
      description = "Go beyond loopback without TLS. Anybody on the network can then join.")
  boolean insecure;

  Flags flags() {
    return new Flags()
        .add("--host", "host", host)
        .add("--port", "port", port)
        .add("--bind", "bind", bind)
        .add("--tls", "tls", tls)
        .add("--insecure-no-tls", "insecure-no-tls", insecure ? true : null);
  }
}
