/** Roadside units as processes of their own, driven through real UDP on loopback. */
@NullMarked
package shingo.studies.bench;

import org.jspecify.annotations.NullMarked;
