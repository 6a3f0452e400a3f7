/**
 * The last step of a command: it formats results as JSON, CSV and text tables, and writes each
 * output file whole or not at all.
 */
@NullMarked
package shingo.report;

import org.jspecify.annotations.NullMarked;
