package org.survsel.core.recipe;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.table.Schema;

/** A learner with the options that are its own. It checks them itself. */
public sealed interface Estimator permits CoxEstimator, SelectingEstimator {
  LearnerKind kind();

  /** Of an estimator that does not select, the plan that keeps every term. */
  SelectionPlan selection();

  /** For a manuscript, such as "an additive hazards model". */
  String description();

  /** Refuses a formula that it cannot fit. */
  void check(Formula formula);

  /** The same where the table's columns are known. */
  default void check(Formula formula, Schema schema) {}

  /** The like estimator with this selection, and without curves of its own. */
  Estimator ofLinearTerms(SelectionPlan plan);

  /** What it takes beside exact times of one kind of event and linear terms. */
  default Set<Capability> capabilities() {
    return Set.of();
  }

  /** Unless the user names another method; empty if it needs none. */
  default Optional<TieMethod> usualTies() {
    return Optional.of(TieMethod.EFRON);
  }

  /** Whether its loss is Cox's partial likelihood of the linear terms alone. */
  default boolean hasCoxLikelihood() {
    return false;
  }

  /** Whether its coefficients are logarithms of ratios, under a likelihood. */
  default boolean multiplicative() {
    return true;
  }

  /** Whether its model can give confidence limits for a prediction. */
  default boolean predictionLimits() {
    return false;
  }

  /** Whether its model knows the risk of one cause alone, and not survival. */
  default boolean subdistribution() {
    return false;
  }

  /** The pairs of columns whose joint effect it fits in a way of its own. */
  default List<Formula.Interaction> pairs(Roles roles) {
    return List.of();
  }

  /** The covariates whose coefficient it fits as a function. */
  default List<String> varyingColumns() {
    return List.of();
  }

  /** With the family that a fit has chosen, if it had that choice. */
  default Estimator settledOn(Optional<LifetimeFamily> chosen) {
    return this;
  }

  /** The same, if it can do without a cluster column. */
  default Estimator withoutClusters() {
    return this;
  }

  /** Always selects these effects, and shrinks nothing. */
  Estimator keeping(List<String> effects);

  /** The kinds of outcome and effect that not every estimator takes. */
  enum Capability {
    CURVES,
    INTERVAL_CENSORING,
    COMPETING_RISKS
  }
}
