/**
 * The BSM, SPaT and MAP of SAE J2735 (2016), and ETSI's SPATEM and MAPEM, in ASN.1's unaligned
 * packed encoding (UPER). The records keep the standard's units, so that nothing is rounded.
 */
@NullMarked
package shingo.roadside.j2735;

import org.jspecify.annotations.NullMarked;
