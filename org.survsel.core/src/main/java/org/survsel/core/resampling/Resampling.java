package org.survsel.core.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.table.InputException;

/**
 * The one place that deals rows into random parts. A subject's or a cluster's rows stay together,
 * and every part gets its share of those with an event. A count is dealt subject by subject.
 */
public final class Resampling {
  private static final int FEWEST_FOLDS = 3;

  private Resampling() {}

  /** There are fewer folds than wanted if not each could have an event. */
  public static Partition folds(Outcome outcome, int wanted, Random random) {
    Groups units = outcome.study().units();
    int count = independentEvents(outcome);
    if (count < FEWEST_FOLDS) {
      throw new InputException(
          "Cross-validation needs at least "
              + FEWEST_FOLDS
              + (units.codes() == null ? " events" : " subjects or clusters with an event")
              + ", and the data have "
              + count
              + ". To tune, use BIC.");
    }
    return deal(outcome, Math.min(wanted, count), random);
  }

  /** The subjects or clusters with an event. */
  public static int independentEvents(Outcome outcome) {
    int[] events = outcome.study().units().counts(outcome.event());
    int[] withEvent = Vectors.where(events.length, unit -> events[unit] > 0);
    return Counts.of(outcome).map(counts -> (int) counts.total(withEvent)).orElse(withEvent.length);
  }

  public static Partition halves(Outcome outcome, Random random) {
    return deal(outcome, 2, random);
  }

  private static Partition deal(Counts counts, int parts, Random random) {
    Outcome outcome = counts.outcome();
    double[][] dealt = new double[counts.ofUnit().length][];
    int next = 0;
    for (int[] shuffled : shuffledByStatus(outcome.study().units(), outcome, random)) {
      double total = counts.total(shuffled);
      double[] quotas = Vectors.constant(parts, Math.floor(total / parts));
      for (int k = 0; k < total % parts; k++) {
        quotas[next++ % parts]++;
      }
      counts.deal(shuffled, quotas, dealt, random);
    }
    return counts.partition(parts, dealt);
  }

  private static Partition deal(Outcome outcome, int parts, Random random) {
    Optional<Counts> counts = Counts.of(outcome);
    if (counts.isPresent()) {
      return deal(counts.get(), parts, random);
    }
    Groups units = outcome.study().units();
    int[] part = new int[units.count()];
    int dealt = 0;
    for (int[] shuffled : shuffledByStatus(units, outcome, random)) {
      for (int unit : shuffled) {
        part[unit] = dealt++ % parts;
      }
    }
    return Partition.ofRows(
        parts, IntStream.range(0, outcome.rows()).map(i -> part[units.of(i)]).toArray());
  }

  /** The rows of a share of the units with an event and of the same share of the others. */
  public static RowSubset subsample(Outcome outcome, double share, Random random) {
    Groups units = outcome.study().units();
    Counts counts = Counts.of(outcome).orElse(null);
    if (counts != null) {
      double[][] dealt = new double[units.count()][];
      for (int[] shuffled : shuffledByStatus(units, outcome, random)) {
        double total = counts.total(shuffled);
        double taken = Math.ceil(share * total);
        counts.deal(shuffled, new double[] {taken, total - taken}, dealt, random);
      }
      return counts.partition(2, dealt).within(0);
    }
    boolean[] drawn = new boolean[units.count()];
    for (int[] shuffled : shuffledByStatus(units, outcome, random)) {
      Arrays.stream(shuffled)
          .limit((long) Math.ceil(share * shuffled.length))
          .forEach(unit -> drawn[unit] = true);
    }
    return RowSubset.of(Vectors.where(outcome.rows(), i -> drawn[units.of(i)]));
  }

  /** The rows with an event in random order, then the others. */
  public static IntStream eventsFirst(Outcome outcome, Random random) {
    return shuffledByStatus(Groups.ofSingleRows(outcome.rows()), outcome, random).stream()
        .flatMapToInt(Arrays::stream);
  }

  private static List<int[]> shuffledByStatus(Groups groups, Outcome outcome, Random random) {
    int[] events = groups.counts(outcome.event());
    int[] order = IndexSort.shuffled(events.length, random);
    return List.of(
        Arrays.stream(order).filter(group -> events[group] > 0).toArray(),
        Arrays.stream(order).filter(group -> events[group] == 0).toArray());
  }
}
