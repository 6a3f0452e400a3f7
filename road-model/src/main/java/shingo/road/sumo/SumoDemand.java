package shingo.road.sumo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import shingo.files.input.InputFile;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

/** What must be known of a scenario's vehicles that SUMO does not tell over TraCI. */
public final class SumoDemand {
  /** Types are declared before their use, so this much of each file is enough to judge by. */
  private static final int HEAD_BYTES = 4 << 20;

  private static final Pattern TYPE = Pattern.compile("<vType\\s[^<>]*>");
  private static final Pattern EMISSION_CLASS =
      Pattern.compile("emissionClass\\s*=\\s*[\"']([^\"']*)");
  private static final Pattern NO_ENGINE =
      Pattern.compile("vClass\\s*=\\s*[\"'](pedestrian|bicycle|tram)");
  private static final Set<String> TRIGGERS = Set.of("triggered", "containerTriggered", "split");

  private SumoDemand() {}

  /**
   * The model that is nearest to most of the scenario's vehicle types with an exhaust.
   *
   * @param byDefault gives the family of a type that names none, which depends on SUMO's version
   */
  public static EmissionModel emissionModel(SumoConfig config, Supplier<EmissionModel> byDefault) {
    int leadOfHbefa4 = 0;
    int unnamed = 0;
    for (Path file : files(config)) {
      for (String type : TYPE.matcher(head(file)).results().map(MatchResult::group).toList()) {
        Matcher named = EMISSION_CLASS.matcher(type);
        if (!named.find()) {
          unnamed += NO_ENGINE.matcher(type).find() ? 0 : 1;
        } else if (!VehicleClass.noExhaust(named.group(1))) {
          leadOfHbefa4 += named.group(1).startsWith("HBEFA4") ? 1 : -1;
        }
      }
    }
    if (Math.abs(leadOfHbefa4) <= unnamed) {
      return byDefault.get();
    }
    return leadOfHbefa4 > 0 ? EmissionModel.HBEFA4 : EmissionModel.HBEFA3;
  }

  /** The ids of the vehicles and flows that set out when something else happens, at no set time. */
  public static Set<String> triggered(SumoConfig config) {
    Set<String> ids = new HashSet<>();
    for (Path file : files(config)) {
      XmlFile.read(
          file,
          element -> {
            if (TRIGGERS.contains(element.text("depart", element.text("begin", "")))) {
              ids.add(element.text("id", ""));
            }
          });
    }
    return ids;
  }

  private static List<Path> files(SumoConfig config) {
    return Stream.concat(config.additionals().stream(), config.routes().stream()).toList();
  }

  private static String head(Path file) {
    try (InputStream in = InputFile.open(file, Integer.MAX_VALUE)) {
      // Dropping the zero bytes of UTF-16 leaves the ASCII that the patterns look for.
      return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }
}
