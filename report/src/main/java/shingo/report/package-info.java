/** Results as JSON, CSV and tables, and the writing of files. */
@NullMarked
package shingo.report;

import org.jspecify.annotations.NullMarked;
