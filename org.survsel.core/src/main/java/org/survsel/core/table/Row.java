package org.survsel.core.table;

import org.jspecify.annotations.Nullable;

/** One row of a table that may be too large to hold. Cells are addressed by position. */
public interface Row {
  /** The cell as a number: NaN when it is missing, or text that is no number. */
  double number(int column);

  /** The cell as text: null when it is missing. */
  @Nullable String text(int column);
}
