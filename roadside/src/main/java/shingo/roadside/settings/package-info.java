/**
 * Reads the files that describe one site, before its unit starts: the stage list that goes with a
 * MAP message, the mapping of stages to the cabinet's phases, and the radio's SNMP settings.
 */
@NullMarked
package shingo.roadside.settings;

import org.jspecify.annotations.NullMarked;
