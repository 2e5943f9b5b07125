package org.survsel.core.resampling;

import java.util.function.Supplier;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.table.Table;

/**
 * One repeat of a recipe.
 *
 * @param training the sample's rows that it is fitted on, ascending; they may repeat
 * @param heldOut the rows with a subject that it lacks
 * @param table makes the table of the training rows
 */
public record Resample(String name, RowSubset training, int[] heldOut, Supplier<Table> table) {}
