/** Fixed-time plans as an engineer changes them: by rings and barriers, or by stages. */
@NullMarked
package shingo.timing.plan;

import org.jspecify.annotations.NullMarked;
