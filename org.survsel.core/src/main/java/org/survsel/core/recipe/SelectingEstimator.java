package org.survsel.core.recipe;

import java.util.List;

/** An estimator that can select among the linear terms. */
public sealed interface SelectingEstimator extends Estimator
    permits PathEstimator,
        SemiparametricEstimator,
        FrailtyEstimator,
        CompetingEstimator,
        AdditiveEstimator,
        ParametricEstimator {
  SelectingEstimator with(SelectionPlan plan);

  @Override
  default Estimator ofLinearTerms(SelectionPlan plan) {
    return with(plan);
  }

  @Override
  default Estimator keeping(List<String> effects) {
    return selection().selects() ? with(selection().unshrunkenWith(effects)) : this;
  }
}
