/** How a failure is put into words, and where its stack trace goes. */
@NullMarked
package shingo.files.failure;

import org.jspecify.annotations.NullMarked;
