/**
 * The {@code keelson} command line, with one picocli class for each command. A command reads its
 * files and options, calls the core or a local installation, and prints the result as text, JSON or
 * HTML. {@code Subcommands} lists the commands.
 */
package dev.keelson.cli;
