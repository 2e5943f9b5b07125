package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.survsel.core.likelihood.CumulativeHazard;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * Draws new outcomes from a fitted model for the same covariates. A censored row keeps its
 * censoring time; an event's is drawn from the Kaplan-Meier curve of censoring beyond its time.
 */
public final class Bootstrap {
  private final PartiallyLinearFit fit;
  private final TieMethod ties;
  private final Outcome outcome;
  private final double[] eta;
  private final KaplanMeier censoring;
  private final double[] censoredShare;

  /** By stratum, from time 0. Interpolating between them adds no ties that the data lack. */
  private final double[][] times;

  private final double[][] hazards;

  public Bootstrap(PartiallyLinearFit fit, TieMethod ties) {
    this.fit = fit;
    this.ties = ties;
    RiskSets sets = fit.sets();
    outcome = sets.outcome();
    eta = Matrices.combine(outcome.offset(), fit.columns(), fit.state().x());
    censoring = KaplanMeier.ofCensoring(outcome, outcome.weight());
    censoredShare = Arrays.stream(censoring.survival()).map(share -> 1 - share).toArray();
    double[] logHazard = new CumulativeHazard(sets.at(eta)).logarithm();
    int strata = outcome.strataBounds().length - 1;
    times = new double[strata][];
    hazards = new double[strata][];
    int next = 0;
    for (int s = 0; s < strata; s++) {
      int from = next;
      while (next < sets.times() && sets.stratum(next) == s) {
        next++;
      }
      times[s] = Vectors.of(next - from + 1, k -> k == 0 ? 0 : sets.time(from + k - 1));
      hazards[s] = Vectors.of(next - from + 1, k -> k == 0 ? 0 : Math.exp(logHazard[from + k - 1]));
    }
  }

  /** For each profile, the signed roots at its true value; NaN for a resample without a fit. */
  public List<double[]> roots(
      List<Profile> profiles, int resamples, long seed, Workers workers, Progress progress) {
    long[] seeds = new SplittableRandom(seed).longs(resamples).toArray();
    Runnable done = progress.counter(resamples, "Calibrating by the bootstrap");
    List<double[]> draws =
        workers.map(
            resamples,
            b -> {
              double[] roots = rootsOf(draw(new Random(seeds[b])), profiles, workers);
              done.run();
              return roots;
            });
    return IntStream.range(0, profiles.size())
        .mapToObj(k -> draws.stream().mapToDouble(row -> row[k]).toArray())
        .toList();
  }

  private double[] rootsOf(Outcome drawn, List<Profile> profiles, Workers workers) {
    int[] order = drawn.sortOrder(IndexSort.order(drawn.stop()), Integer::compare);
    RiskSets sets = new RiskSets(drawn.select(order), ties);
    double[][] columns = Matrices.rows(fit.columns(), order);
    // One fit of the resample gives every profile a start that saves it two Newton steps.
    Optional<PartiallyLinearFit> refit =
        PartiallyLinearFit.from(fit.state().x(), sets, fit.terms(), columns, workers);
    double[] roots = Vectors.constant(profiles.size(), Double.NaN);
    for (int k = 0; refit.isPresent() && k < roots.length; k++) {
      Profile profile = profiles.get(k);
      Profile again = new Profile(refit.get(), profile.tested(), profile.efficient(), workers);
      roots[k] = NullDistribution.signedRoot(again, profile.estimate());
    }
    return roots;
  }

  private Outcome draw(Random random) {
    double[] stop = new double[eta.length];
    boolean[] event = new boolean[eta.length];
    for (int i = 0; i < eta.length; i++) {
      double[] time = times[outcome.stratum()[i]];
      double[] hazard = hazards[outcome.stratum()[i]];
      double target = -Math.log(1 - random.nextDouble()) * Math.exp(-eta[i]);
      int k = Vectors.countAtMost(hazard, target);
      double failure =
          k == hazard.length
              ? Double.POSITIVE_INFINITY
              : time[k - 1]
                  + (time[k] - time[k - 1])
                      * (target - hazard[k - 1])
                      / (hazard[k] - hazard[k - 1]);
      int c =
          Vectors.countAtMost(
              censoredShare, 1 - random.nextDouble() * censoring.before(outcome.stop()[i]));
      double drawn = c == censoredShare.length ? censoring.endOfFollowUp() : censoring.times()[c];
      double censored = outcome.event()[i] ? drawn : outcome.stop()[i];
      event[i] = failure <= censored;
      stop[i] = Math.min(failure, censored);
    }
    return new Outcome(null, stop, event, outcome.weight(), outcome.offset(), outcome.stratum());
  }
}
