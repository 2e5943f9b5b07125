package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.survsel.core.design.Design;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.Resampling;
import org.survsel.core.design.Term;
import org.survsel.core.design.Wording;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.penalty.SolutionPath;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox regression with a penalty: the path, the choice of lambda, and the chosen model. */
public record PenalizedCox(Formula formula, boolean efron, double level, SelectionPlan plan) {
  /** The share of distinct rows in a bootstrap sample. */
  private static final double SUBSAMPLE_SHARE = 0.632;

  private static final int FEWEST_FOLDS = 3;

  public PathFit fit(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    progress.report(0, "Coding the table");
    Design design = Design.of(table, formula, this::admit, warnings, workers);
    Outcome outcome = design.outcome();
    RiskSets sets = new RiskSets(outcome, efron);
    PenalizedProblem penalized = PenalizedProblem.of(design, sets, plan, workers);
    Criterion criterion = plan.criterionFor(penalized.terms().length, outcome.eventWeight());
    double share = Math.min(0.95, 0.05 + 0.9 / (1 + plan.subsamples() / 4.0));
    Selection selection =
        select(
            penalized.problem(),
            outcome,
            criterion,
            new Random(plan.seed()),
            workers,
            progress.part(0.05, share));
    warnAbout(selection, penalized, warnings);
    double[] frequencies =
        frequencies(penalized, criterion, warnings, workers, progress.part(share, 0.95));

    progress.report(0.95, "Computing standard errors");
    Estimates estimates =
        plan.refit()
            ? refit(penalized, sets, selection.solution(), workers)
            : SandwichEstimates.of(penalized, sets, selection.solution(), warnings, workers);
    Provenance.Tuned tuned =
        new Provenance.Tuned(
            plan.name(),
            plan.parameter(),
            criterion.name().toLowerCase(Locale.ROOT).replace('_', '-'),
            selection.solution().lambda(),
            plan.standardize(),
            plan.grouped(),
            plan.refit(),
            plan.unpenalized(),
            criterion.crossValidated() ? foldCount(outcome) : 0,
            plan.seed());
    String variance =
        outcome.hasFractionalWeights() ? "robust" : (plan.refit() ? "model" : "sandwich");
    FittedModel model =
        new ModelAssembly(design, sets, estimates)
            .model(
                new Provenance("path", efron ? "efron" : "breslow", variance, level, false, tuned),
                false,
                warnings,
                workers);
    List<Solution> solutions = selection.path().solutions();
    return new PathFit(
        model,
        design.sample().events(),
        selection,
        workers.map(solutions.size(), l -> point(penalized, solutions.get(l))),
        frequencies);
  }

  private void admit(List<Term> terms, Outcome outcome) {
    if (terms.isEmpty()) {
      throw new InputException("There are no covariates to select from.");
    }
    Set<String> unpenalized = Set.copyOf(plan.unpenalized());
    long free = terms.stream().filter(term -> unpenalized.contains(term.effect())).count();
    if (free > Math.max(outcome.eventRows(), outcome.eventWeight())) {
      throw new InputException(
          "There are "
              + free
              + " unpenalized terms but only "
              + Wording.count(outcome.eventRows(), "event")
              + ". Penalize some of them.");
    }
  }

  private Selection select(
      Problem problem,
      Outcome outcome,
      Criterion criterion,
      Random random,
      Workers workers,
      Progress progress) {
    return Selection.of(
        problem,
        plan.method(),
        plan.lambdas(),
        criterion,
        () -> Resampling.folds(outcome.event(), foldCount(outcome), random),
        workers,
        progress);
  }

  private int foldCount(Outcome outcome) {
    if (outcome.eventRows() < FEWEST_FOLDS) {
      throw new InputException(
          "Cross-validation needs at least "
              + FEWEST_FOLDS
              + " events, and column "
              + Wording.quote(formula.roles().event())
              + " has "
              + outcome.eventRows()
              + ". Tune by BIC.");
    }
    return Math.min(plan.folds(), outcome.eventRows());
  }

  private void warnAbout(Selection selection, PenalizedProblem penalized, List<String> warnings) {
    SolutionPath path = selection.path();
    warnings.addAll(path.notes());
    if (path.stopReason() != null) {
      double[] lambdas = path.lambdas();
      warnings.add(
          "The path ends at lambda "
              + Wording.rounded(lambdas[lambdas.length - 1])
              + ", because below it "
              + path.stopReason()
              + ". The model is chosen from the solved part.");
    }
    Outcome outcome = penalized.design().outcome();
    if (selection.criterion().crossValidated() && foldCount(outcome) < plan.folds()) {
      warnings.add("Cross-validation uses " + foldCount(outcome) + " folds, one per event.");
    }
    boolean roomToGrow =
        plan.ridgeShare() == 1
            || selection.solution().columns().length < penalized.problem().columns().length;
    if (plan.lambdas().length == 0 && selection.atTheEnd() && roomToGrow) {
      warnings.add(
          "The chosen lambda is the smallest that the tuning rule could judge, so the model may be"
              + " overfitted or a better one may lie beyond it.");
    }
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
                    return Optional.of(
                        point(
                                penalized,
                                select(
                                        penalized.problem().select(rows),
                                        outcome.select(rows),
                                        criterion,
                                        random,
                                        workers,
                                        Progress.NONE)
                                    .solution())
                            .terms());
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
    int[] chosen = point(penalized, solution).terms();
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

  private static PathFit.Point point(PenalizedProblem penalized, Solution solution) {
    double[] all = penalized.coefficients(solution);
    int[] terms = Vectors.where(all.length, j -> all[j] != 0);
    return new PathFit.Point(
        solution.lambda(),
        terms,
        Vectors.of(
            terms.length, k -> all[terms[k]] / penalized.design().scalings().get(terms[k]).scale()),
        Vectors.select(all, terms));
  }
}
