/**
 * Warnings of a table that looks as if it were meant in another way.
 *
 * <p>It may use {@code sample} and the layers below that.
 */
package org.survsel.core.checks;
