package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.survsel.core.design.Design;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.Resampling;
import org.survsel.core.design.Wording;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox regression with a penalty: the path, the choice of lambda, and the chosen model. */
public record PenalizedCox(Formula formula, boolean efron, double level, SelectionPlan plan) {
  /** The share of distinct rows in a bootstrap sample. */
  private static final double SUBSAMPLE_SHARE = 0.632;

  public PathFit fit(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    progress.report(0, "Coding the table");
    Design design = Design.of(table, formula, plan::admit, warnings, workers);
    Outcome outcome = design.outcome();
    RiskSets sets = new RiskSets(outcome, efron);
    double share = Math.min(0.95, 0.05 + 0.9 / (1 + plan.subsamples() / 4.0));
    TermSelection chosen =
        TermSelection.of(
            design, new CoxLoss(sets), plan, null, workers, progress.part(0.05, share));
    PenalizedProblem penalized = chosen.penalized();
    Selection selection = chosen.selection();
    warnings.addAll(chosen.warnings());
    double[] frequencies =
        frequencies(
            penalized, selection.criterion(), warnings, workers, progress.part(share, 0.95));

    progress.report(0.95, "Computing standard errors");
    Estimates estimates =
        plan.refit()
            ? refit(penalized, sets, selection.solution(), workers)
            : chosen.estimates(warnings, workers);
    FittedModel model =
        new ModelAssembly(design, sets, estimates)
            .model(chosen.provenance("path", efron, level), false, warnings, workers);
    return chosen.fit(model, frequencies, workers);
  }

  /** Repeats the whole selection, tuning included, on seeded subsamples. */
  private double[] frequencies(
      PenalizedProblem penalized,
      Criterion criterion,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    Outcome outcome = penalized.design().outcome();
    long[] seeds = new SplittableRandom(plan.seed()).longs(plan.subsamples()).toArray();
    Runnable done = progress.counter(seeds.length, "Repeating the selection on subsamples");
    List<int[]> selections =
        workers
            .map(
                seeds.length,
                b -> {
                  Random random = new Random(seeds[b]);
                  int[] rows = Resampling.subsample(outcome.event(), SUBSAMPLE_SHARE, random);
                  try {
                    Selection again =
                        Selection.of(
                            penalized.problem().select(rows),
                            plan.method(),
                            plan.lambdas(),
                            criterion,
                            () ->
                                TermSelection.folds(
                                    outcome.select(rows).event(), null, plan, random),
                            workers,
                            Progress.NONE);
                    return Optional.of(penalized.point(again.solution()).terms());
                  } catch (InputException unsolvable) {
                    return Optional.<int[]>empty();
                  } finally {
                    done.run();
                  }
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (selections.size() < seeds.length) {
      warnings.add(
          (seeds.length - selections.size())
              + " of "
              + seeds.length
              + " subsamples could not be fitted. The selection frequencies come from the others.");
    }
    double[] counts = new double[penalized.design().terms().size()];
    selections.forEach(terms -> Arrays.stream(terms).forEach(term -> counts[term]++));
    return Vectors.of(counts.length, j -> counts[j] / selections.size());
  }

  private static Estimates refit(
      PenalizedProblem penalized, RiskSets sets, Solution solution, Workers workers) {
    Design design = penalized.design();
    int[] chosen = penalized.point(solution).terms();
    if (chosen.length > design.outcome().eventWeight()) {
      throw new InputException(
          "The selected model has "
              + chosen.length
              + " terms, too many to refit without a penalty on "
              + Wording.count(design.outcome().eventRows(), "event")
              + ". Turn the refit off.");
    }
    UnpenalizedFit fit = UnpenalizedFit.of(design, sets, chosen, false, workers, Progress.NONE);
    double[][] inverse = fit.state().factor().inverse(workers);
    double[][] covariance =
        design.outcome().hasFractionalWeights()
            ? RobustVariance.ofRows(fit.dfbeta(inverse, workers), workers)
            : inverse;
    int[] estimable =
        Arrays.stream(penalized.terms())
            .filter(
                term ->
                    Arrays.binarySearch(chosen, term) < 0
                        || Arrays.binarySearch(fit.terms(), term) >= 0)
            .toArray();
    return new Estimates(estimable, fit.terms(), fit.state().x(), covariance, fit.infinite(), null);
  }
}
