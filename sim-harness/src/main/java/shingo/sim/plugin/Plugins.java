package shingo.sim.plugin;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.spi.ControllerProvider;

/**
 * Loads controllers from jars. They are the user's own code, and run with all of Shingo's rights.
 */
final class Plugins {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,39}");

  private Plugins() {}

  /** The paths are jars, or folders of jars, and are joined as in a class path. */
  static List<ControllerKind> addedTo(List<ControllerKind> own, String paths) {
    URL[] jars = jars(paths).map(Plugins::checked).toArray(URL[]::new);
    List<ControllerKind> kinds = new ArrayList<>(own);
    try {
      // The loader stays open, for classes that are first needed during a run.
      for (ControllerProvider provider :
          ServiceLoader.load(
              ControllerProvider.class, new URLClassLoader(jars, Plugins.class.getClassLoader()))) {
        checkName(provider, kinds);
        kinds.add(JarPlugin.kind(provider));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw refusal(
          paths,
          "a controller cannot be loaded: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
              + ". Mend it, and build it for Java "
              + Runtime.version().feature()
              + " or older.");
    }
    if (kinds.size() == own.size() && !paths.isBlank()) {
      throw refusal(
          paths,
          "holds no controller. Name its class in the jar's META-INF/services/"
              + ControllerProvider.class.getName()
              + ".");
    }
    return List.copyOf(kinds);
  }

  static Stream<Path> jars(String paths) {
    return Arrays.stream(paths.split(File.pathSeparator, -1))
        .filter(path -> !path.isBlank())
        .flatMap(path -> jars(Path.of(path)).stream());
  }

  private static List<Path> jars(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw InputFile.unreadable(path, e);
    }
  }

  /** A class loader would pass over a missing or broken jar in silence. */
  private static URL checked(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw refusal(
          jar,
          Files.exists(jar)
              ? "is not a jar that can be read. Build it again."
              : "no such file. Check the path.");
    }
  }

  private static void checkName(ControllerProvider provider, List<ControllerKind> taken) {
    String name = String.valueOf(provider.name());
    String place = provider.getClass().getName();
    if (!name.equals(provider.name()) || !NAME.matcher(name).matches()) {
      throw refusal(
          place, "is named \"" + name + "\". Use up to 40 letters, digits, dots and hyphens.");
    }
    if (taken.stream().anyMatch(kind -> kind.name().equals(name))) {
      throw refusal(place, "is named \"" + name + "\", as another controller is. Rename it.");
    }
  }

  private static BadInputException refusal(Object place, String cause) {
    return new BadInputException(ControllerCatalogue.VARIABLE + ": " + place + ": " + cause);
  }
}
