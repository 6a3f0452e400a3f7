package shingo.sim.process;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Shortens the start of an actor system, by hiding resources that it would read for nothing.
 *
 * <p>Akka reads the manifest of every jar to compare the versions of its modules, which the build
 * has already made equal, and the JVM then verifies the signed jars. Akka also loads every
 * serializer and extension that any module's defaults name.
 */
public final class AkkaClassLoader extends ClassLoader {
  private static final Pattern REMOTE_MODULE =
      Pattern.compile("/akka-(cluster|distributed|persistence|remote|stream)[^/]*\\.jar!/");

  private final boolean remote;

  private AkkaClassLoader(boolean remote) {
    super(AkkaClassLoader.class.getClassLoader());
    this.remote = remote;
  }

  /** For a system whose messages never leave the process. */
  public static ClassLoader local() {
    return new AkkaClassLoader(false);
  }

  /** For a system that talks to other processes. */
  public static ClassLoader remote() {
    return new AkkaClassLoader(true);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    if (name.equals("META-INF/MANIFEST.MF")) {
      return Collections.emptyEnumeration();
    }
    List<URL> found = Collections.list(super.getResources(name));
    found.removeIf(url -> !remote && REMOTE_MODULE.matcher(url.toString()).find());
    return Collections.enumeration(found);
  }
}
