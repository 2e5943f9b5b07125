package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Design;
import org.survsel.core.design.Resampling;
import org.survsel.core.design.Wording;
import org.survsel.core.inference.Estimates;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.penalty.SolutionPath;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.table.InputException;

/**
 * The terms of a design, selected under any loss.
 *
 * @param folds of the cross-validation; 0 without one
 */
public record TermSelection(
    SelectionPlan plan, long seed, PenalizedProblem penalized, Selection selection, int folds) {
  private static final int FEWEST_FOLDS = 3;
  private static final int FIT_VECTORS = 18;

  /** Rows of one cluster share a fold; {@code clusters} is null when rows are independent. */
  public static TermSelection of(
      Design design,
      Loss loss,
      SelectionPlan plan,
      long seed,
      int @Nullable [] clusters,
      Workers workers,
      Progress progress) {
    PenalizedProblem penalized = PenalizedProblem.of(design, loss, plan, workers);
    Criterion criterion =
        plan.selects() ? plan.criterionFor(penalized.terms().length, loss.events()) : Criterion.BIC;
    int[] folds =
        criterion.crossValidated()
            ? folds(design.outcome().event(), clusters, plan, new Random(seed))
            : new int[0];
    requireRoom(design, loss, Vectors.max(folds) + 1, workers);
    Selection selection =
        Selection.of(
            penalized.problem(),
            plan.method(),
            plan.grid(),
            criterion,
            () -> folds,
            workers,
            progress);
    return new TermSelection(plan, seed, penalized, selection, Vectors.max(folds) + 1);
  }

  /** Each thread of a resampling copies the rows that it works on, and fits them. */
  public static void requireRoom(Design design, Loss loss, int resamples, Workers workers) {
    int copies = Math.min(workers.threads(), resamples);
    design.requireRoomFor(
        loss.workingVectors()
            + copies * (design.terms().size() + loss.workingVectors() + FIT_VECTORS));
  }

  public static int[] folds(
      boolean[] event, int @Nullable [] clusters, SelectionPlan plan, Random random) {
    int[] unit = clusters == null ? IntStream.range(0, event.length).toArray() : clusters;
    boolean[] withEvent = new boolean[Arrays.stream(unit).max().orElseThrow() + 1];
    for (int i = 0; i < event.length; i++) {
      withEvent[unit[i]] |= event[i];
    }
    int count = Vectors.where(withEvent.length, u -> withEvent[u]).length;
    if (count < FEWEST_FOLDS) {
      throw new InputException(
          "Cross-validation needs at least "
              + FEWEST_FOLDS
              + (clusters == null ? " events" : " clusters with an event")
              + ", and the data have "
              + count
              + ". Tune by BIC.");
    }
    int[] fold = Resampling.folds(withEvent, Math.min(plan.folds(), count), random);
    return Arrays.stream(unit).map(u -> fold[u]).toArray();
  }

  public List<String> warnings() {
    SolutionPath path = selection.path();
    List<String> warnings = new ArrayList<>(path.notes());
    if (path.stopReason() != null) {
      double[] lambdas = path.lambdas();
      warnings.add(
          "The path ends at lambda "
              + Wording.rounded(lambdas[lambdas.length - 1])
              + ", because below it "
              + path.stopReason()
              + ". The model is chosen from the solved part.");
    }
    if (folds > 0 && folds < plan.folds()) {
      warnings.add("Cross-validation uses " + folds + " folds, so that each has an event.");
    }
    boolean roomToGrow =
        plan.ridgeShare() == 1
            || selection.solution().columns().length < penalized.problem().columns().length;
    if (plan.grid().length == 0 && selection.atTheEnd() && roomToGrow) {
      warnings.add(
          "The chosen lambda is the smallest that the tuning rule could judge, so the model may be"
              + " overfitted or a better one may lie beyond it.");
    }
    return warnings;
  }

  /** The selected terms, ascending. */
  public int[] terms() {
    return penalized.point(selection.solution()).terms();
  }

  public double[] linearPredictor() {
    return penalized.problem().linearPredictor(selection.solution());
  }

  public Estimates estimates(List<String> warnings, Workers workers) {
    return SandwichEstimates.of(penalized, selection.solution(), warnings, workers);
  }

  public Provenance provenance(Recipe recipe) {
    boolean refitted = recipe.estimator() instanceof Estimator.Path path && path.refit();
    boolean likelihood = recipe.estimator().kind() != LearnerKind.ADDITIVE;
    VarianceKind variance =
        (plan.selects() && !refitted) || !likelihood ? VarianceKind.SANDWICH : VarianceKind.MODEL;
    if (likelihood && penalized.design().outcome().hasFractionalWeights()) {
      variance = VarianceKind.ROBUST;
    }
    return new Provenance(
        recipe.estimator().kind(),
        likelihood ? recipe.ties() : null,
        variance,
        recipe.level(),
        false,
        plan.selects() && penalized.terms().length > 0 ? tuned(refitted) : null);
  }

  private Provenance.Tuned tuned(boolean refitted) {
    return new Provenance.Tuned(
        plan.penalty(),
        plan.solver(),
        plan.parameter(),
        selection.criterion(),
        selection.solution().lambda(),
        plan.standardize(),
        plan.grouped(),
        refitted,
        plan.unpenalized(),
        folds,
        seed);
  }

  public PathFit fit(FittedModel model, Workers workers) {
    List<Solution> solutions = selection.path().solutions();
    return new PathFit(
        model,
        penalized.design().sample().events(),
        selection,
        workers.map(solutions.size(), l -> penalized.point(solutions.get(l))),
        new double[0],
        model.warnings());
  }
}
