/**
 * The objects of an actuated signal controller in NTCIP 1202, over SNMP with SNMP4J. The client
 * commands a real cabinet, and the server stands in front of the emulated one.
 */
@NullMarked
package shingo.roadside.ntcip;

import org.jspecify.annotations.NullMarked;
