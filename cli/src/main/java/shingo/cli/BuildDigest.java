package shingo.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Tells two builds of one release apart, by the checksums of Shingo's own classes and resources. A
 * jar lists those, so little is read, and the same code built again has the same digest.
 */
final class BuildDigest {
  private static final String ROOT = "shingo";

  /** Of the code that is running. */
  static final String OWN = of(BuildDigest.class.getClassLoader());

  private BuildDigest() {}

  static String of(ClassLoader loader) {
    List<String> sums = new ArrayList<>();
    try {
      for (URL root : Collections.list(loader.getResources(ROOT))) {
        if (root.openConnection() instanceof JarURLConnection jar) {
          addJar(Path.of(jar.getJarFileURL().toURI()), sums);
        } else {
          addFolder(Path.of(root.toURI()), sums);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class path holds only files", e);
    }
    Collections.sort(sums);
    return UUID.nameUUIDFromBytes(sums.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static void addJar(Path file, List<String> sums) throws IOException {
    try (var jar = new JarFile(file.toFile())) {
      jar.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
          .forEach(entry -> sums.add(entry.getName() + " " + entry.getCrc()));
    }
  }

  private static void addFolder(Path root, List<String> sums) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        var sum = new CRC32();
        sum.update(Files.readAllBytes(file));
        sums.add(ROOT + "/" + root.relativize(file) + " " + sum.getValue());
      }
    }
  }
}
