package org.survsel.core.resampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.Study;

/**
 * Rows whose weight counts independent subjects. Each of those is dealt or drawn on its own, as in
 * the table with a row for each.
 *
 * @param ofUnit the subjects that each unit stands for
 */
record Counts(Outcome outcome, double[] ofUnit) {
  /** More draws than this are not made one by one: their sum is as good as normal. */
  private static final int MOST_SINGLE_DRAWS = 1000;

  private static final int MOST_SUBJECTS_DRAWN = 2_000_000;

  /** Of more subjects than this, a resample as good as surely leaves one out. */
  private static final int NEVER_ALL_DRAWN = 30;

  /** Empty unless the weights are counts, and some unit stands for several subjects. */
  static Optional<Counts> of(Outcome outcome) {
    Study study = outcome.study();
    if (study.dependent() || study.sampled()) {
      return Optional.empty();
    }
    double[] ofUnit = new double[study.units().count()];
    for (int i = 0; i < outcome.rows(); i++) {
      double count = outcome.weight()[i] * study.copies();
      int unit = study.units().of(i);
      if (!Headcount.isWhole(count) || (ofUnit[unit] > 0 && ofUnit[unit] != Math.rint(count))) {
        return Optional.empty();
      }
      ofUnit[unit] = Math.rint(count);
    }
    return Vectors.maxAbs(ofUnit) > 1 ? Optional.of(new Counts(outcome, ofUnit)) : Optional.empty();
  }

  double total(int[] units) {
    return Vectors.sum(Vectors.select(ofUnit, units));
  }

  /**
   * Deals the subjects of these units at random, so that each part gets its quota, and writes them
   * to {@code dealt}, by unit and part.
   */
  void deal(int[] units, double[] quotas, double[][] dealt, Random random) {
    double[] open = quotas.clone();
    for (int unit : units) {
      dealt[unit] = new double[open.length];
      double left = ofUnit[unit];
      double places = Vectors.sum(open);
      for (int part = 0; part < open.length && left > 0; part++) {
        dealt[unit][part] = hypergeometric(left, open[part], places, random);
        places -= open[part];
        open[part] -= dealt[unit][part];
        left -= dealt[unit][part];
      }
    }
  }

  /** How many of the draws without replacement hit the marked places. */
  private static double hypergeometric(double draws, double marked, double places, Random random) {
    double fewer = Math.min(draws, marked);
    double more = Math.max(draws, marked);
    if (fewer <= MOST_SINGLE_DRAWS) {
      double hits = 0;
      for (int k = 0; k < fewer; k++) {
        hits += random.nextDouble() * (places - k) < more - hits ? 1 : 0;
      }
      return hits;
    }
    double share = marked / places;
    double deviation = Math.sqrt(draws * share * (1 - share) * (places - draws) / (places - 1));
    double normal = Math.rint(draws * share + deviation * random.nextGaussian());
    return Math.max(Math.max(0, draws + marked - places), Math.min(fewer, normal));
  }

  Partition partition(int parts, double[][] dealt) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder partOfPiece = IntStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int i = 0; i < outcome.rows(); i++) {
      int unit = outcome.study().units().of(i);
      for (int part = 0; part < parts; part++) {
        if (dealt[unit][part] > 0) {
          rows.add(i);
          partOfPiece.add(part);
          shares.add(dealt[unit][part] / ofUnit[unit]);
        }
      }
    }
    return new Partition(
        parts,
        new RowSubset(rows.build().toArray(), shares.build().toArray()),
        partOfPiece.build().toArray());
  }

  /** Draws this share of all subjects with replacement, and tells how many of each unit. */
  double[] draw(double share, Random random) {
    double[] upTo = Vectors.runningSums(ofUnit);
    double total = upTo[upTo.length - 1];
    double[] drawn = new double[ofUnit.length];
    if (total * share <= MOST_SUBJECTS_DRAWN) {
      for (long k = Math.round(total * share); k > 0; k--) {
        drawn[Vectors.countAtMost(upTo, random.nextDouble() * total)]++;
      }
    } else {
      Arrays.setAll(drawn, unit -> poisson(share * ofUnit[unit], random));
    }
    return drawn;
  }

  private static double poisson(double mean, Random random) {
    if (mean > MOST_SINGLE_DRAWS) {
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    int arrivals = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      arrivals++;
    }
    return arrivals;
  }

  /** Whether so many draws among a unit's subjects have missed one of them. */
  boolean leavesOut(int unit, double draws, Random random) {
    if (draws < ofUnit[unit] || ofUnit[unit] > NEVER_ALL_DRAWN) {
      return true;
    }
    BitSet hit = new BitSet();
    for (int k = 0; k < draws; k++) {
      hit.set(random.nextInt((int) ofUnit[unit]));
    }
    return hit.cardinality() < ofUnit[unit];
  }

  /** The rows with these numbers of subjects for each unit. */
  RowSubset subset(double[] subjects) {
    Groups units = outcome.study().units();
    return RowSubset.ofShares(
        Vectors.of(outcome.rows(), i -> subjects[units.of(i)] / ofUnit[units.of(i)]));
  }
}
