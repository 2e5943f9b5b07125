package org.survsel.core.validation;

import java.util.function.Supplier;
import org.survsel.core.table.Table;

/**
 * One repeat of a recipe.
 *
 * @param training the sample's rows that it is fitted on, ascending; they may repeat
 * @param heldOut the others
 * @param table makes the table of the training rows
 */
record Resample(String name, int[] training, int[] heldOut, Supplier<Table> table) {}
