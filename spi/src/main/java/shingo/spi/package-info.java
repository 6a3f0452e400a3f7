/**
 * Shingo's only public Java API. A plug-in implements {@link shingo.spi.ControllerProvider} and
 * {@link shingo.spi.SignalController}. Shingo implements the other interfaces, and may add methods
 * to them.
 */
@NullMarked
package shingo.spi;

import org.jspecify.annotations.NullMarked;
