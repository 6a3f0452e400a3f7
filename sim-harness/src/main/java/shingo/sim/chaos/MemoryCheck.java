package shingo.sim.chaos;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shingo.agent.site.Site;
import shingo.sim.harness.AgentHost;

/**
 * Counts the entries of every list, set, map and queue that an agent can reach. It follows the
 * fields themselves, so a new table is counted without anybody having to say so. The map, which is
 * shared and frozen, is left out.
 *
 * <p>Every 30 s, a trial holds the count to 500 entries, plus 20 for each of the most vehicles that
 * have been in range at once. A user's own controller is not counted.
 */
final class MemoryCheck {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> own = type; own != null && followed(own); own = own.getSuperclass()) {
            for (Field field : own.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
                field.setAccessible(true);
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private MemoryCheck() {}

  private static boolean followed(Class<?> type) {
    return type.getName().startsWith("shingo.")
        && !type.getName().startsWith("shingo.road.")
        // Their entries are bounded by the half hours of a day, and not by the traffic.
        && !Set.of("TrafficHistory", "TimingMemory").contains(type.getSimpleName())
        && type.getNestHost() != Site.class
        && type.getNestHost() != AgentHost.class;
  }

  static long entries(Object agent) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> open = new ArrayDeque<>(List.of(agent));
    long entries = 0;
    for (Object one = open.poll(); one != null; one = open.poll()) {
      List<Object> held = new ArrayList<>();
      if (one instanceof Collection<?> collection) {
        entries += collection.size();
        held.addAll(collection);
      } else if (one instanceof Map<?, ?> map) {
        entries += map.size();
        held.addAll(map.keySet());
        held.addAll(map.values());
      } else if (one instanceof Object[] array) {
        held.addAll(Arrays.asList(array));
      } else {
        for (Field field : FIELDS.get(one.getClass())) {
          held.add(value(field, one));
        }
      }
      held.stream().filter(other -> other != null && seen.add(other)).forEach(open::add);
    }
    return entries;
  }

  private static Object value(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("the field was made accessible", e);
    }
  }
}
