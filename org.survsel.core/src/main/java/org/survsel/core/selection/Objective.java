package org.survsel.core.selection;

import org.survsel.core.coding.Design;
import org.survsel.core.penalty.Loss;

/**
 * The linear terms of a design under a loss.
 *
 * @param columns the design's, or what other effects leave of them
 * @param unit takes a coefficient of the loss to one of the model
 */
public record Objective(Design design, double[][] columns, Loss loss, double unit) {
  public Objective(Design design, Loss loss) {
    this(design, design.columns(), loss, 1);
  }
}
