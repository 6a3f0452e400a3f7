package shingo.timing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.road.RoadMap;
import shingo.timing.cityflow.CityFlowImport;
import shingo.timing.utdf.UtdfFile;
import shingo.timing.utdf.UtdfImport;

/**
 * An engineer's files as a SUMO scenario.
 *
 * @param files the scenario's texts, by name
 * @param utdf the file that it came from, if that is UTDF
 * @param vehicles draws other vehicles for the same volumes, if it has volumes
 */
public record Imported(
    Map<String, String> files, @Nullable UtdfFile utdf, @Nullable Draw vehicles) {
  /** Gives the text of a route file. */
  public interface Draw {
    String routes(RoadMap map, long seed);
  }

  private static final int LIMIT_MIB = 256;

  /** Tells each file's kind from what it holds. */
  public static Imported of(List<Path> paths, UtdfImport.Choices choices, Consumer<String> warn) {
    List<Path> utdf = new ArrayList<>();
    List<Path> cityFlow = new ArrayList<>();
    List<Path> sheets = new ArrayList<>();
    for (Path path : paths) {
      String text = InputFile.text(path, LIMIT_MIB);
      (CityFlowImport.resembles(text) ? cityFlow : UtdfFile.resembles(text) ? utdf : sheets)
          .add(path);
    }
    if (sheets.isEmpty() && choices.date() != null) {
      throw new BadInputException("--date picks from count sheets. Name one after the UTDF file.");
    }
    if (cityFlow.size() == paths.size()) {
      if (!choices.signals().isEmpty() || choices.actuated()) {
        throw new BadInputException(
            "--signals and --actuated are for UTDF files. Leave them out for CityFlow's.");
      }
      if (choices.period() != null) {
        warn.accept("--period does not bear on CityFlow's flows, which are imported whole.");
      }
      return new Imported(new CityFlowImport(cityFlow, warn).files(), null, null);
    }
    if (utdf.size() != 1 || !cityFlow.isEmpty()) {
      Path odd =
          utdf.size() > 1 ? utdf.get(1) : !cityFlow.isEmpty() ? cityFlow.get(0) : sheets.get(0);
      throw new BadInputException(
          odd,
          (paths.size() == 1 ? "this is not a scenario" : "this does not go with the other files")
              + ". Give grid:RxC, a .conf or .sumocfg file, one UTDF file as CSV with any count sheets, or CityFlow's road network with its flows.");
    }
    var file = new UtdfFile(utdf.get(0));
    var read = new UtdfImport(file, sheets, choices, warn);
    return new Imported(read.files(), file, read::routes);
  }
}
