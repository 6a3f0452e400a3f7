/**
 * The {@code shingo} command and its subcommands. A {@code *Command} class parses flags, calls into
 * the other modules and prints the result. An {@code *Options} class holds flags that several
 * commands share. Start reading at {@link shingo.cli.Main}.
 */
@NullMarked
package shingo.cli;

import org.jspecify.annotations.NullMarked;
