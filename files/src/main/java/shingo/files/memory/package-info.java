/** Keeps what agents have learned from one run or day to the next. */
@NullMarked
package shingo.files.memory;

import org.jspecify.annotations.NullMarked;
