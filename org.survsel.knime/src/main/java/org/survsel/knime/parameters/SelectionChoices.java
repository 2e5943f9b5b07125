package org.survsel.knime.parameters;

import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.widget.choices.Label;

/** The choices of a selection, as the dialog names them and as settings spell them. */
public final class SelectionChoices {
  private SelectionChoices() {}

  /** The penalties, by the names that settings and flow variables use. */
  public enum Penalty {
    @Label(value = "As suits the goal", description = "The elastic net to predict, and else SCAD.")
    AUTO,
    @Label(value = "SCAD", description = "Drops weak factors and leaves strong effects unshrunk.")
    SCAD,
    @Label(value = "Lasso", description = "Shrinks all effects, and tends to keep more factors.")
    LASSO,
    @Label(value = "Adaptive lasso", description = "A lasso that shrinks strong effects less.")
    ADAPTIVE,
    @Label(
        value = "Elastic net",
        description = "Between lasso and ridge; keeps correlated factors together.")
    ELASTIC_NET,
    @Label(value = "Ridge", description = "Shrinks all effects and drops none.")
    RIDGE,
    @Label(value = "MCP", description = "Like SCAD, with an earlier end to the shrinkage.")
    MCP,
    @Label(value = "Hard threshold", description = "Keeps an effect whole or drops it.")
    HARD,
    @Label(
        value = "Efficient adaptive shrinkage",
        description = "Zou's exact path near the unpenalized fit.")
    EAS,
    @Label(
        value = "Best subset",
        description =
            "The exact best model of each size, of up to 25 terms. Its lambda is the number of"
                + " terms left out.")
    SUBSET,
    @Label(value = "None", description = "Keeps every factor.")
    NONE
  }

  /** What the selection is for. */
  public enum Purpose {
    @Label(
        value = "Explain",
        description =
            "Find the factors that matter. Categories are selected whole, and an interaction only"
                + " with its main effects.")
    EXPLAIN,
    @Label(
        value = "Predict",
        description =
            "Predict as well as possible, with many small effects. Tunes by cross-validation.")
    PREDICT,
    @Label(value = "Set by hand", description = "Only the options under Selection count.")
    BY_HAND
  }

  /** A node that was saved without a goal selects as it did. */
  static final class WithoutGoal implements DefaultProvider<Purpose> {
    @Override
    public Purpose getDefault() {
      return Purpose.BY_HAND;
    }
  }

  static final class GoalWord extends AnyCase<Purpose> {
    GoalWord() {
      super("goal", Purpose.class);
    }
  }

  static final class PenaltyWord extends AnyCase<Penalty> {
    PenaltyWord() {
      super("penalty", Penalty.class);
    }
  }

  static final class TuningWord extends AnyCase<Tuning> {
    TuningWord() {
      super("tuning", Tuning.class);
    }
  }

  enum Tuning {
    @Label(
        value = "Automatic",
        description =
            "A rule that suits the penalty and the number of factors. The summary names it.")
    AUTO,
    @Label(value = "BIC", description = "Aims at the true factors.")
    BIC,
    @Label(value = "Extended BIC", description = "Stricter, for very many factors.")
    EBIC,
    @Label(value = "AIC", description = "Aims at prediction, and keeps more.")
    AIC,
    @Label(value = "Generalized cross-validation", description = "Fan and Li's rule.")
    GCV,
    @Label(value = "Cross-validation, best", description = "The best prediction of held-out rows.")
    CV,
    @Label(
        value = "Cross-validation, one standard error",
        description = "The smallest model within one standard error of the best.")
    CV_1SE
  }

  enum Solver {
    @Label(value = "Path", description = "From the empty model, through ever weaker penalties.")
    PATH,
    @Label(
        value = "From full fit",
        description = "Each lambda from the unpenalized fit, as Fan and Li do.")
    FROM_FULL,
    @Label(
        value = "One step",
        description = "One LARS step from the unpenalized fit, as Du, Ma and Liang do.")
    ONE_STEP
  }
}
