package org.survsel.core.recipe;

import org.jspecify.annotations.Nullable;
import org.survsel.core.lifetime.LifetimeFamily;

/** A learner with the options that are its own. */
public sealed interface Estimator {
  LearnerKind kind();

  /** An estimator that can select among the linear terms. */
  sealed interface Selecting extends Estimator {
    SelectionPlan selection();

    default Selecting with(SelectionPlan plan) {
      return switch (kind()) {
        case SEMIPARAMETRIC -> new Semiparametric(plan, ((Semiparametric) this).smooth());
        case FRAILTY -> new Frailty(plan);
        case COMPETING -> new Competing(plan, ((Competing) this).subdistribution());
        case ADDITIVE -> new Additive(plan, ((Additive) this).varying());
        case PARAMETRIC ->
            new Parametric(plan, ((Parametric) this).family(), ((Parametric) this).knots());
        case COX, PATH -> new Path(plan);
      };
    }
  }

  /**
   * Cox regression without a penalty.
   *
   * @param predictionLimits whether the model keeps what confidence limits of predictions need
   */
  record Cox(VarianceRule variance, boolean firth, boolean predictionLimits) implements Estimator {
    @Override
    public LearnerKind kind() {
      return LearnerKind.COX;
    }
  }

  /** Cox regression with a penalty. */
  record Path(SelectionPlan selection) implements Selecting {
    @Override
    public LearnerKind kind() {
      return LearnerKind.PATH;
    }
  }

  /** Cox regression with smooth effects. */
  record Semiparametric(SelectionPlan selection, SmoothPlan smooth) implements Selecting {
    @Override
    public LearnerKind kind() {
      return LearnerKind.SEMIPARAMETRIC;
    }
  }

  /** Cox regression with a gamma frailty for each cluster. */
  record Frailty(SelectionPlan selection) implements Selecting {
    @Override
    public LearnerKind kind() {
      return LearnerKind.FRAILTY;
    }
  }

  /**
   * Regression with competing risks.
   *
   * @param subdistribution Fine and Gray's model, in place of a Cox model for each cause
   */
  record Competing(SelectionPlan selection, boolean subdistribution) implements Selecting {
    @Override
    public LearnerKind kind() {
      return LearnerKind.COMPETING;
    }
  }

  /** Additive hazards. */
  record Additive(SelectionPlan selection, VaryingPlan varying) implements Selecting {
    @Override
    public LearnerKind kind() {
      return LearnerKind.ADDITIVE;
    }
  }

  /**
   * Regression with a formula for the baseline.
   *
   * @param family null for the one with the lowest AIC
   * @param knots the inner ones of a spline
   */
  record Parametric(SelectionPlan selection, @Nullable LifetimeFamily family, int knots)
      implements Selecting {
    public Parametric {
      NumericOption.BASELINE_KNOTS.checked(knots);
    }

    @Override
    public LearnerKind kind() {
      return LearnerKind.PARAMETRIC;
    }
  }
}
