package org.survsel.core.recipe;

import org.survsel.core.penalty.FromFullFit;
import org.survsel.core.penalty.OneStep;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.penalty.Penalty;
import org.survsel.core.penalty.PenaltyPath;

/** How a concave penalty is solved. */
public enum Solver {
  PATH,
  FROM_FULL,
  ONE_STEP;

  PathMethod method(Penalty penalty) {
    return switch (this) {
      case PATH -> new PenaltyPath(penalty);
      case FROM_FULL -> new FromFullFit(penalty);
      case ONE_STEP -> new OneStep(penalty);
    };
  }
}
