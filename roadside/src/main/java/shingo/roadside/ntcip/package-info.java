/**
 * NTCIP over SNMP with SNMP4J: the objects of an actuated signal controller (NTCIP 1202), and a
 * radio's immediate-forward table (NTCIP 1218). The client commands a real cabinet, and the server
 * stands in front of the emulated one.
 */
@NullMarked
package shingo.roadside.ntcip;

import org.jspecify.annotations.NullMarked;
