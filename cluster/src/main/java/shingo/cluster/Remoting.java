package shingo.cluster;

import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.slf4j.LoggerFactory;
import scala.Option;
import shingo.cluster.tls.MutualTls;
import shingo.files.input.BadInputException;
import shingo.sim.process.AkkaClassLoader;

/** Actor systems that speak over Artery, and the names by which they find each other. */
final class Remoting {
  static final String GATEWAY = "gateway";

  private static final String SYSTEM = "shingo";

  private Remoting() {}

  /** Starts a system that listens where the settings say, with {@code more} over the defaults. */
  static ActorSystem<Void> start(NodeSettings settings, Config more) {
    MutualTls tls =
        settings.tls() == null ? null : new MutualTls(settings.tls(), settings.address().host());
    var bound = new HostPort(settings.bind(), settings.address().port());
    requireFree(bound, "--host or --port");
    LoggerFactory.getILoggerFactory();
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "transport", tls == null ? "tcp" : "tls-tcp",
                    "canonical.hostname", settings.address().host(),
                    "canonical.port", bound.port(),
                    "bind.hostname", bound.host(),
                    "bind.bind-timeout", "30s"))
            .atPath("akka.remote.artery")
            .withFallback(more)
            .withFallback(ConfigFactory.parseResources(Remoting.class, "remote.conf"));
    ClassLoader loader = AkkaClassLoader.remote();
    ActorSystemSetup setup =
        ActorSystemSetup.create(
            BootstrapSetup.create(ConfigFactory.load(loader, config)).withClassloader(loader));
    return ActorSystem.create(
        Behaviors.empty(),
        SYSTEM,
        tls == null ? setup : setup.and(SSLEngineProviderSetup.create(unused -> new Engines(tls))));
  }

  /** Artery would say the same in pages of stack traces. */
  static void requireFree(HostPort address, String flags) {
    try {
      new ServerSocket(address.port(), 1, InetAddress.getByName(address.host())).close();
    } catch (IOException e) {
      throw cannotListen(address, flags, e);
    }
  }

  static BadInputException cannotListen(HostPort address, String flags, IOException e) {
    return new BadInputException(
        "cannot listen on " + address + " (" + e.getMessage() + "). Give another " + flags + ".");
  }

  static Address address(HostPort node) {
    return new Address("akka", SYSTEM, node.host(), node.port());
  }

  static String name(Address address) {
    return address.getHost().orElse("") + ":" + address.getPort().orElse(0);
  }

  static String gateway(String node) {
    return "akka://" + SYSTEM + "@" + node + "/system/" + GATEWAY;
  }

  /** The handshake has checked all that there is to check, so no session is refused after it. */
  private record Engines(MutualTls tls) implements SSLEngineProvider {
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
      return tls.server();
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
      return tls.client(host, port);
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
      return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
      return Option.empty();
    }
  }
}
