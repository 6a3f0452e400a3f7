package shingo.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.files.input.InputFile;
import shingo.files.settings.Flag;
import shingo.files.settings.Settings;
import shingo.sim.plugin.ExecCommand;

/**
 * Where a process of a cluster listens, and whom it joins.
 *
 * @param address by which the others reach it; port 0 is any that is free
 * @param bind the host that it listens on
 * @param tls the folder of its certificates, or null for none
 * @param allowed the only programs that a run may have it start as controllers
 */
public record NodeSettings(
    HostPort address,
    String bind,
    List<HostPort> seeds,
    @Nullable Path tls,
    HostPort http,
    List<ExecCommand> allowed) {
  private static final int MAX_SEEDS = 64;
  private static final String LOOPBACK = "(?i)127(\\.\\d+){3}|\\[::1]|localhost";
  private static final List<String> KEYS =
      List.of(
          "host",
          "port",
          "bind",
          "seeds",
          "tls",
          "insecure-no-tls",
          "http-host",
          "http-port",
          "allow-exec");

  /** Flags override the environment's {@code SHINGO_} variables, and those the file. */
  public static NodeSettings read(
      @Nullable Path file, Map<String, String> environment, List<Flag> flags) {
    return read(file, environment, flags, InetAddress::getByName);
  }

  /** Looks a host's name up. */
  interface Resolver {
    InetAddress address(String host) throws UnknownHostException;
  }

  static NodeSettings read(
      @Nullable Path file, Map<String, String> environment, List<Flag> flags, Resolver resolver) {
    List<Flag> all = new ArrayList<>(flags);
    for (String key : KEYS) {
      String variable = "SHINGO_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
      String value = environment.getOrDefault(variable, "").strip();
      if (!value.isEmpty() && flags.stream().noneMatch(flag -> flag.setting().equals(key))) {
        all.add(
            new Flag(
                variable,
                key,
                switch (key) {
                  case "seeds" -> Arrays.asList(value.split(","));
                  case "allow-exec" -> List.of(value);
                  default -> value;
                }));
      }
    }
    Settings settings = Settings.of(file, "shingo/cluster/node.conf", all);
    String host = host(settings, "host");

    InetAddress own = resolve(settings, "host", host, resolver);
    if (own.isAnyLocalAddress()) {
      throw settings.bad(
          "host", "nobody can reach. Give this machine's own address, and use bind for this one.");
    }

    Path tls = settings.text("tls").isEmpty() ? null : InputFile.path(settings.text("tls"));
    boolean insecure = settings.flag("insecure-no-tls");
    if (tls != null && insecure) {
      throw settings.bad("insecure-no-tls", "contradicts tls. Leave one out.");
    }
    // Debian's hosts file maps a machine's own name to 127.0.1.1. Others know its real address.
    boolean alias = own.isLoopbackAddress() && !host.matches(LOOPBACK) && (tls != null || insecure);
    String bind =
        !settings.text("bind").isEmpty() ? host(settings, "bind") : alias ? "0.0.0.0" : host;
    boolean bindsLoopback = resolve(settings, "bind", bind, resolver).isLoopbackAddress();
    List<HostPort> seeds = seeds(settings, own.isLoopbackAddress() && (!alias || bindsLoopback));
    if (tls == null && !insecure && !(own.isLoopbackAddress() && bindsLoopback)) {
      throw settings.bad(
          own.isLoopbackAddress() ? "bind" : "host",
          "is beyond loopback, so it needs mutual TLS. Make certificates with `shingo certs` and give --tls DIR, or give --insecure-no-tls to let anybody on the network join.");
    }
    if (tls != null
        && file != null
        && all.stream().noneMatch(flag -> flag.setting().equals("tls"))) {
      tls = file.resolveSibling(tls);
    }
    String httpHost = host(settings, "http-host");
    resolve(settings, "http-host", httpHost, resolver);
    return new NodeSettings(
        new HostPort(host, settings.whole("port", 0, HostPort.MAX_PORT)),
        bind,
        seeds,
        tls,
        new HostPort(httpHost, settings.whole("http-port", 0, HostPort.MAX_PORT)),
        settings.words("allow-exec").stream().map(ExecCommand::parse).toList());
  }

  private static String host(Settings settings, String key) {
    return HostPort.host(settings.text(key))
        .orElseThrow(() -> settings.bad(key, "is not a host's name or IP address."));
  }

  private static InetAddress resolve(
      Settings settings, String key, String host, Resolver resolver) {
    try {
      return resolver.address(host);
    } catch (UnknownHostException e) {
      throw settings.bad(key, "is not a known host. Check its spelling.");
    }
  }

  /** Their names are not looked up, since a seed may not exist yet. */
  private static List<HostPort> seeds(Settings settings, boolean onLoopback) {
    List<String> texts = settings.words("seeds");
    if (texts.size() > MAX_SEEDS) {
      throw settings.bad("seeds", "is more than " + MAX_SEEDS + ". Two or three are enough.");
    }
    List<HostPort> seeds = new ArrayList<>();
    for (String text : texts) {
      HostPort seed =
          HostPort.parse(text)
              .orElseThrow(
                  () ->
                      settings.bad(
                          "seeds", "is not a list of HOST:PORT, such as 127.0.0.1:25520."));
      if (onLoopback
          && !seed.host().matches(LOOPBACK)
          && !seed.host().equalsIgnoreCase(settings.text("host"))) {
        throw settings.bad(
            "seeds", "could not answer a loopback address. Give this machine's own, with --host.");
      }
      seeds.add(seed);
    }
    return seeds;
  }
}
