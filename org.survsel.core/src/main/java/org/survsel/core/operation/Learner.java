package org.survsel.core.operation;

import java.util.List;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** An operation that fits a model to a table. Bad input gives an {@link InputException}. */
public sealed interface Learner permits RecipeLearner, ElInterval {
  /** The seed of folds, subsamples and knots unless another is chosen. */
  long DEFAULT_SEED = 1;

  /** Makes every check that needs no rows, and tells what a run will return. */
  Outputs check(Schema schema);

  Result run(Table table, RunContext context);

  /** The columns that a run reads; a caller need not load the others. */
  List<String> columnsUsed(Schema schema);

  /**
   * Further columns that a run looks at if the table has them, to warn of rows that are parts of
   * subjects. No number depends on them.
   */
  List<String> columnsInspected(Schema schema);
}
