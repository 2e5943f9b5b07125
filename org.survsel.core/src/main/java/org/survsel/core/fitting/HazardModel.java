package org.survsel.core.fitting;

import java.util.function.Function;
import java.util.function.Supplier;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.message.Task;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.Hazard;
import org.survsel.core.numeric.Workers;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.TermSelection;

/**
 * An estimator that selects: its loss and its hazard. {@link PenalizedRegression} does the rest.
 *
 * @param <R> what its tables and report are made from
 */
public interface HazardModel<R> {
  /**
   * A selection, with all else that was tuned beside it.
   *
   * @param objective of any imputation of the table, under that tuning
   */
  record Choice<R>(
      TermSelection selection,
      Function<Design, Objective> objective,
      Function<Imputations<FittedTerms>, Completion<R>> completion) {}

  /** What the estimates leave to the estimator. */
  record Completion<R>(
      Hazard hazard,
      FitStatistics statistics,
      Function<PathFit, R> details,
      Supplier<SmoothContrasts> smoothContrasts) {
    /** Without functions of its own. */
    public Completion(Hazard hazard, FitStatistics statistics, Function<PathFit, R> details) {
      this(hazard, statistics, details, () -> SmoothContrasts.NONE);
    }
  }

  /** The loss of straight effects alone. */
  Objective objective(Design design, Workers workers);

  /** The same where a fit has chosen among several losses. */
  default Objective objective(Design design, Hazard fitted, Workers workers) {
    return objective(design, workers);
  }

  /**
   * The design may be a stack of imputations, which to a loss is just weighted rows in more strata.
   */
  Choice<R> choose(Design design, Task task);
}
