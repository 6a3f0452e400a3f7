package shingo.road.sumo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.MapMatcher;
import shingo.road.NextSignal;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

/**
 * Each class of vehicle keeps to its own lanes, and planning takes the demand's emission family.
 */
class VehicleClassesTest {
  /**
   * A track lies on the street before the signal, and beside it after. A cycleway runs alongside.
   */
  private static final String NET =
      """
      <net>
        <edge id="in" from="W" to="C">
          <lane id="in_0" allow="bicycle" speed="14" length="100" shape="0,-2.4 100,-2.4"/>
          <lane id="in_1" disallow="bicycle" speed="14" length="100" shape="0,0 100,0"/>
        </edge>
        <edge id="out" from="C" to="E">
          <lane id="out_0" allow="bicycle" speed="14" length="100" shape="110,-2.4 210,-2.4"/>
          <lane id="out_1" disallow="bicycle tram" speed="14" length="100" shape="110,0 210,0"/>
          <lane id="out_2" allow="tram" speed="14" length="100" shape="110,3 210,3"/>
        </edge>
        <tlLogic id="C" type="static" programID="0" offset="0">
          <phase duration="30" state="GGr"/><phase duration="3" state="yyr"/>
          <phase duration="30" state="rrG"/><phase duration="3" state="rry"/>
        </tlLogic>
        <junction id="C" x="105" y="0" incLanes="in_0 in_1"/>
        <connection from="in" to="out" fromLane="0" toLane="0" tl="C" linkIndex="0"/>
        <connection from="in" to="out" fromLane="1" toLane="1" tl="C" linkIndex="1"/>
        <connection from="in" to="out" fromLane="1" toLane="2" tl="C" linkIndex="2"/>
      </net>
      """;

  @TempDir Path folder;

  private SumoConfig config(String types) throws IOException {
    Files.writeString(folder.resolve("map.net.xml"), NET);
    Files.writeString(folder.resolve("map.rou.xml"), "<routes>" + types + "</routes>");
    return SumoConfig.read(
        Files.writeString(
            folder.resolve("map.sumocfg"), "<c><n v='map.net.xml'/><r v='map.rou.xml'/></c>"));
  }

  @ParameterizedTest
  @CsvSource({"BICYCLE, -0.8, 0", "PETROL, -1.6, 1", "BUS, 0, 1", "EMERGENCY, 0, 1", "TRAM, 0, 2"})
  void aVehicleIsMatchedToItsOwnHeadEvenFromNearerAnotherLane(VehicleClass kind, double y, int head)
      throws IOException {
    RoadMap map = config("").readMap();

    MapMatcher.Match match = new MapMatcher(map).match(50, y, 90, kind, 1, null);

    assertThat(NextSignal.from(map, match, new int[] {0, 1}, 0, kind, 100).movement().head())
        .isEqualTo(head);
  }

  @Test
  void aCarThatIsTrulyOnAClosedLaneIsMatchedToIt() throws IOException {
    RoadMap map = config("").readMap();

    assertThat(new MapMatcher(map).match(50, -2.4, 90, VehicleClass.PETROL, 1, null).segment())
        .isSameAs(map.lane(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<vType id='a' emissionClass='HBEFA4/PC_petrol_Euro-4'/><vType id='b' vClass='bicycle'/> | HBEFA3 | HBEFA4",
        "<vType id='a' emissionClass='HBEFA3/Bus'/><vType id='b' emissionClass='HBEFA4/PC_BEV'/> | HBEFA4 | HBEFA3",
        "<vType id='a'/> | HBEFA4 | HBEFA4",
        "<trip id='a'/> | HBEFA3 | HBEFA3"
      })
  void planningTakesTheFamilyOfMostTypes(String types, EmissionModel byDefault, EmissionModel taken)
      throws IOException {
    assertThat(SumoDemand.emissionModel(config(types), () -> byDefault)).isEqualTo(taken);
  }
}
