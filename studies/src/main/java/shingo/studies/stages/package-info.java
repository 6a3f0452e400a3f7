/** Every stage that a junction's conflicts and lamps allow, for people to choose from. */
@NullMarked
package shingo.studies.stages;

import org.jspecify.annotations.NullMarked;
