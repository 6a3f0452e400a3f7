/**
 * Whatever owns a unit's lights: its own guard, or a cabinet that speaks NTCIP 1202.
 *
 * <p>A <i>phase</i> is the cabinet's unit of timing, from 1 to 16. A set of phases is a mask, with
 * phase 1 in bit 0. A <i>ring</i> times one phase at a time, and two rings run side by side between
 * <i>barriers</i>, which they cross together.
 */
@NullMarked
package shingo.roadside.cabinet;

import org.jspecify.annotations.NullMarked;
