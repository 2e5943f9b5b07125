package org.survsel.core.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.table.InputException;

/**
 * The one place that deals rows into random parts. A subject's or a cluster's rows stay together,
 * and every part gets its share of those with an event.
 */
public final class Resampling {
  private static final int FEWEST_FOLDS = 3;

  private Resampling() {}

  /** The fold of each row. There are fewer folds than wanted if not each could have an event. */
  public static int[] folds(Outcome outcome, int wanted, Random random) {
    Groups units = outcome.study().units();
    int count = units.countWith(outcome.event());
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

  /** The half, 0 or 1, of each row. */
  public static int[] halves(Outcome outcome, Random random) {
    return deal(outcome, 2, random);
  }

  private static int[] deal(Outcome outcome, int parts, Random random) {
    Groups units = outcome.study().units();
    int[] part = new int[units.count()];
    int dealt = 0;
    for (int[] shuffled : shuffledByStatus(units, outcome, random)) {
      for (int unit : shuffled) {
        part[unit] = dealt++ % parts;
      }
    }
    return IntStream.range(0, outcome.rows()).map(i -> part[units.of(i)]).toArray();
  }

  /** The rows of a share of the units with an event and of the same share of the others. */
  public static int[] subsample(Outcome outcome, double share, Random random) {
    Groups units = outcome.study().units();
    boolean[] drawn = new boolean[units.count()];
    for (int[] shuffled : shuffledByStatus(units, outcome, random)) {
      Arrays.stream(shuffled)
          .limit((long) Math.ceil(share * shuffled.length))
          .forEach(unit -> drawn[unit] = true);
    }
    return Vectors.where(outcome.rows(), i -> drawn[units.of(i)]);
  }

  /** As many units as there are, drawn with replacement. */
  public static int[] bootstrap(Outcome outcome, Random random) {
    int count = outcome.study().units().count();
    return random.ints(count, 0, count).toArray();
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
