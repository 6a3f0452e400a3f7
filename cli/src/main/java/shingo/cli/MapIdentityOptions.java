package shingo.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.roadside.j2735.IntersectionReference;
import shingo.roadside.j2735.MapData;
import shingo.roadside.junction.MapIdentity;

/** The flags for what a generated MAP says of the intersection. */
final class MapIdentityOptions {
  @Option(
      names = "--intersection-id",
      paramLabel = "N",
      description = "Its id in SPaT and MAP (the signal's place in the map, from 1).")
  @Nullable Integer intersectionId;

  @Option(
      names = "--region",
      paramLabel = "N",
      description = "Its road regulator's id (0, which is for tests).")
  @Nullable Integer region;

  @Option(
      names = "--elevation",
      paramLabel = "M",
      description = "Its height above the WGS-84 ellipsoid (unknown).")
  @Nullable Double elevationM;

  /** Refuses the flags if the site has a MAP of its own. */
  MapIdentity identity(boolean ownMap) {
    if (ownMap && (intersectionId != null || region != null || elevationM != null)) {
      throw new BadInputException(
          "a MAP has its own id, region and elevation. Leave --intersection-id, --region and --elevation out.");
    }
    double elevationDm = elevationM == null ? MapData.NO_ELEVATION : Math.rint(elevationM * 10);
    if (elevationM != null
        && !(elevationDm > MapData.NO_ELEVATION && elevationDm <= MapData.MAX_ELEVATION)) {
      throw new BadInputException(
          "--elevation is " + elevationM + ". Give metres from -409.5 to 6143.9.");
    }
    return new MapIdentity(
        intersectionId == null
            ? null
            : FlagChecks.within("--intersection-id", intersectionId, 0, IntersectionReference.MAX),
        region == null ? 0 : FlagChecks.within("--region", region, 0, IntersectionReference.MAX),
        (int) elevationDm);
  }
}
