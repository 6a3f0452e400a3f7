package shingo.roadside.junction;

import org.jspecify.annotations.Nullable;
import shingo.roadside.j2735.MapData;

/**
 * What a generated MAP says of an intersection that a street map does not.
 *
 * @param intersectionId null for the signal's place in the map, from 1
 * @param region the road regulator's id. The standard keeps 0 for tests
 * @param elevationDm above the WGS-84 ellipsoid, or {@link MapData#NO_ELEVATION}
 */
public record MapIdentity(@Nullable Integer intersectionId, int region, int elevationDm) {
  public static final MapIdentity UNASSIGNED = new MapIdentity(null, 0, MapData.NO_ELEVATION);
}
