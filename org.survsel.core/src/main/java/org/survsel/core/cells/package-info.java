/**
 * What the cells of a column mean: numbers, levels, dates and missing codes.
 *
 * <p>It may use {@code formula} and the layers below that.
 */
package org.survsel.core.cells;
