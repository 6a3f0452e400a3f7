/**
 * Opens the user's files, whatever their compression, encoding and separators, for the readers of
 * particular formats. It also has the two exceptions that end a command with a message: one for bad
 * input, and one for a run that failed.
 */
@NullMarked
package shingo.files.input;

import org.jspecify.annotations.NullMarked;
