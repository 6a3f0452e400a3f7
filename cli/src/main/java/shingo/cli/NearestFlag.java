package shingo.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Finds the flag or command that a user meant: by its meaning, its beginning or its spelling. */
final class NearestFlag {
  /** The field's and other tools' words, and the flags for them. A command has one, or none. */
  private static final Map<String, List<String>> MEANINGS =
      Map.ofEntries(
          Map.entry(
              "penetration(-rate)?|market-penetration|mpr|cv-(rate|share)|connected|equipment(-rate)?|radios",
              List.of("--equipped")),
          Map.entry("(packet|message)-loss|loss-rate|drop(-rate)?|per", List.of("--loss")),
          Map.entry("demand|volume|traffic|vph", List.of("--flow")),
          Map.entry("time|end|length|seconds|duration", List.of("--duration", "--seconds")),
          Map.entry("output(-dir)?|out-?dir|dir|folder|report|out|to", List.of("--out", "--to")),
          Map.entry(
              "algo(rithm)?|policy|method|strategy|agent",
              List.of("--controller", "--controllers")),
          Map.entry("jobs|workers|cores|parallel", List.of("--threads")),
          Map.entry("gui|watch|view|visuali[sz]e", List.of("--live")),
          Map.entry("(gps|gnss)-(error|noise)|noise", List.of("--position-error")),
          Map.entry("radius|(radio|comm)-range", List.of("--range")),
          Map.entry("replications|repeats|runs", List.of("--seeds", "--runs", "--repeats")),
          Map.entry("continue", List.of("--resume")),
          Map.entry("glosa", List.of("--advice")),
          Map.entry("step-length", List.of("--step")),
          Map.entry("verbose", List.of("--debug")));

  private static final int MAX_LETTERS = 60;
  private static final int LEAST_PART = 3;

  private NearestFlag() {}

  /** Such as " Did you mean --equipped for --penetration?", or nothing. */
  static String hint(CommandLine line) {
    List<String> flags =
        line.getCommandSpec().options().stream()
            .filter(option -> !option.hidden())
            .map(option -> option.longestName())
            .toList();
    List<String> commands =
        line.getSubcommands().entrySet().stream()
            .filter(entry -> !entry.getValue().getCommandSpec().usageMessage().hidden())
            .map(Map.Entry::getKey)
            .toList();
    return line.getUnmatchedArguments().stream()
        .limit(1)
        .map(word -> word.split("=", 2)[0])
        .flatMap(
            word ->
                nearest(word, word.startsWith("-") ? flags : commands)
                    .map(meant -> " Did you mean " + meant + " for " + word + "?")
                    .stream())
        .findFirst()
        .orElse("");
  }

  private static Optional<String> nearest(String typed, Collection<String> known) {
    String word = bare(typed);
    if (word.length() > MAX_LETTERS) {
      return Optional.empty();
    }
    int slips = Math.max(1, word.length() / 4);
    Stream<String> byMeaning =
        MEANINGS.entrySet().stream()
            .filter(meaning -> word.matches(meaning.getKey()))
            .flatMap(meaning -> meaning.getValue().stream())
            .filter(known::contains);
    Stream<String> bySpelling =
        known.stream()
            .filter(name -> edits(word, bare(name)) <= slips || overlaps(word, bare(name)))
            .sorted(Comparator.comparingInt(name -> edits(word, bare(name))));
    return Stream.concat(byMeaning, bySpelling).findFirst();
  }

  private static String bare(String word) {
    return word.replaceFirst("^-+", "").replace('_', '-').toLowerCase(Locale.ROOT);
  }

  private static boolean overlaps(String word, String name) {
    return Math.min(word.length(), name.length()) >= LEAST_PART
        && (name.startsWith(word)
            || word.startsWith(name)
            || name.endsWith("-" + word)
            || word.endsWith("-" + name));
  }

  /** The letters to add, drop, change or swap: the optimal string alignment distance. */
  private static int edits(String one, String other) {
    int[][] least = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          least[i][j] = i + j;
          continue;
        }
        int changed = least[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        least[i][j] = Math.min(changed, 1 + Math.min(least[i - 1][j], least[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          least[i][j] = Math.min(least[i][j], 1 + least[i - 2][j - 2]);
        }
      }
    }
    return least[one.length()][other.length()];
  }
}
