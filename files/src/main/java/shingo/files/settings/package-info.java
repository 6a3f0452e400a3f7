/**
 * Reads HOCON files and flags as checked settings. Every complaint names where the value came from.
 */
@NullMarked
package shingo.files.settings;

import org.jspecify.annotations.NullMarked;
