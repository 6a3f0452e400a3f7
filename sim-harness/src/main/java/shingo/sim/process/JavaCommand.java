package shingo.sim.process;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The words that start another JVM with this one's runtime, class path and class archive. */
public final class JavaCommand {
  /** Akka uses {@code sun.misc.Unsafe}, of which Java warns from release 24 on. */
  private static final String ALLOW_UNSAFE = "-Dsun.misc.unsafe.memory.access=allow";

  /** The archive, the launcher's silencing of remarks about it, and the choice of compilers. */
  private static final Pattern INHERITED =
      Pattern.compile("-XX:(SharedArchiveFile|TieredStopAtLevel)=.*|-Xlog:(disable|.*:stderr)");

  private JavaCommand() {}

  /**
   * A list that the caller may add to.
   *
   * @param program the main class and its arguments
   */
  public static List<String> of(List<String> jvmOptions, List<String> program) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.add(ALLOW_UNSAFE);
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(words::add);
    words.addAll(jvmOptions);
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.addAll(program);
    return words;
  }
}
