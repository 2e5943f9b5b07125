/**
 * Reads delimited text and workbooks as tables, and writes CSV.
 *
 * <p>It may use the core's {@code table}.
 */
package org.survsel.cli.file;
