/** NTCIP 1202, the objects of an actuated signal controller, over SNMP on SNMP4J. */
@NullMarked
package shingo.roadside.ntcip;

import org.jspecify.annotations.NullMarked;
