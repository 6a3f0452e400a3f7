/**
 * The comparison behind {@code shingo benchmark}. It times whole Shingo processes beside SUMO
 * running alone on the same scenario.
 */
@NullMarked
package shingo.studies.speed;

import org.jspecify.annotations.NullMarked;
