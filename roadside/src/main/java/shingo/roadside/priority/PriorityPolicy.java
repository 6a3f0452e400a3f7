package shingo.roadside.priority;

import java.util.Set;
import shingo.proto.Beacon;

/**
 * What the operator allows. The limits bound what a false request can do, where none is verified or
 * a key has been stolen.
 *
 * @param classes the classes that may be granted priority
 * @param longestMs how long one grant lasts at most
 * @param perHour how many grants each class gets in any hour at most
 */
public record PriorityPolicy(Set<Beacon.Priority> classes, long longestMs, int perHour) {
  public static final PriorityPolicy OFF = new PriorityPolicy(Set.of(), 0, 0);
}
