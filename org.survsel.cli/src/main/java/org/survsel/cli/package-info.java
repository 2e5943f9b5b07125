/**
 * The command line: one subcommand for each operation, and no statistics.
 *
 * <p>It may use {@code cli.file} and what the core exports.
 */
package org.survsel.cli;
