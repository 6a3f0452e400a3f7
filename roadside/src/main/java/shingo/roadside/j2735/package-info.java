/**
 * The BSM, SPaT, MAP, SRM and SSM of SAE J2735 (2016), and ETSI's CAM, SPATEM, MAPEM, SREM and
 * SSEM, in ASN.1's unaligned packed encoding (UPER), with the headers that radios put around them.
 * The records keep the standards' units, so that nothing is rounded.
 */
@NullMarked
package shingo.roadside.j2735;

import org.jspecify.annotations.NullMarked;
