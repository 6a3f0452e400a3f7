package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildDigestTest {
  @TempDir Path folder;

  private String ofJar(int code, long builtMs) throws IOException {
    Path jar = Files.createTempFile(folder, "a build", ".jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("shingo/"));
      var entry = new JarEntry("shingo/A.class");
      entry.setTime(builtMs);
      out.putNextEntry(entry);
      out.write(code);
    }
    return of(jar);
  }

  private static String of(Path place) throws IOException {
    try (var loader = new URLClassLoader(new URL[] {place.toUri().toURL()}, null)) {
      return BuildDigest.of(loader);
    }
  }

  @Test
  void itFollowsTheCodeAndNotItsTimeOrPlace() throws IOException {
    Files.write(Files.createDirectory(folder.resolve("shingo")).resolve("A.class"), new byte[] {1});

    assertThat(ofJar(1, 1_000_000_000_000L))
        .isEqualTo(ofJar(1, 1_500_000_000_000L))
        .isEqualTo(of(folder))
        .isNotEqualTo(ofJar(2, 1_000_000_000_000L));
  }
}
