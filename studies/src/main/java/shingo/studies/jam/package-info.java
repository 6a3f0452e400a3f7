/**
 * Jam absorption on one motorway lane: kinematic waves by variational theory, and the roadside
 * agent that acts on them.
 */
@NullMarked
package shingo.studies.jam;

import org.jspecify.annotations.NullMarked;
