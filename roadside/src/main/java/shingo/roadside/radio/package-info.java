/** What a unit hears from vehicles, and what it tells them. */
@NullMarked
package shingo.roadside.radio;

import org.jspecify.annotations.NullMarked;
