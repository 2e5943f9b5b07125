package org.survsel.core.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Selection;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.table.InputException;

/** Repeats a whole selection, tuning included, on seeded subsamples. */
public final class SelectionFrequencies {
  /** The share of distinct rows in a bootstrap sample. */
  private static final double SUBSAMPLE_SHARE = 0.632;

  private SelectionFrequencies() {}

  /** For each term of the design, the share of subsamples that select it; NaN without any. */
  public static double[] of(TermSelection chosen, int subsamples, Task task) {
    Workers workers = task.workers();
    long[] seeds = new SplittableRandom(chosen.seed()).longs(subsamples).toArray();
    // The main effects that the hierarchy has freed must earn their place again.
    PenalizedProblem last = chosen.penalized();
    TermSelection.requireRoom(last.design(), last.problem().loss(), subsamples, workers);
    PenalizedProblem penalized =
        subsamples > 0
            ? PenalizedProblem.of(last.design(), last.problem().loss(), chosen.plan(), workers)
            : last;
    Runnable done = task.progress().counter(subsamples, "Repeating the selection on subsamples");
    List<int[]> selections =
        workers
            .map(
                subsamples,
                b -> {
                  Optional<int[]> terms = repeat(chosen, penalized, new Random(seeds[b]), workers);
                  done.run();
                  return terms;
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (selections.size() < subsamples) {
      task.warnings()
          .add(
              (subsamples - selections.size())
                  + " of "
                  + subsamples
                  + " subsamples could not be fitted. The selection frequencies come from the"
                  + " others.");
    }
    double[] counts = new double[chosen.penalized().design().terms().size()];
    selections.forEach(terms -> Arrays.stream(terms).forEach(term -> counts[term]++));
    return Vectors.of(counts.length, j -> counts[j] / selections.size());
  }

  private static Optional<int[]> repeat(
      TermSelection chosen, PenalizedProblem penalized, Random random, Workers workers) {
    SelectionPlan plan = chosen.plan();
    Outcome outcome = penalized.design().outcome();
    RowSubset rows = Resampling.subsample(outcome, SUBSAMPLE_SHARE, random);
    try {
      Selection again =
          Selection.of(
              penalized.problem().select(rows),
              plan.method(),
              plan.grid(),
              chosen.selection().criterion(),
              () -> Resampling.folds(outcome.select(rows), plan.folds(), random),
              Task.onResample(workers));
      return Optional.of(penalized.point(again.solution()).terms());
    } catch (InputException unsolvable) {
      return Optional.empty();
    }
  }
}
