package org.survsel.core.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.survsel.core.cells.CellKeys;
import org.survsel.core.cells.Identifiers;
import org.survsel.core.formula.ColumnName;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * How the values of a column repeat, if it were to name the subjects. A table of visits repeats
 * each subject's outcome in all of its rows.
 *
 * @param all the rows that have the value of an earlier one
 * @param withEvent those of them in which one of the two has an event
 * @param eventsRepeated the events beyond the first of each value
 */
record RepeatedSubjects(
    String column, int rows, Repeats all, Repeats withEvent, int eventsRepeated) {
  /** A few slips of the pen do not hide a table of visits. */
  private static final double LEAST_AGREEMENT = 0.9;

  /** The chance of so many equal outcomes below which an identifier is believed. */
  private static final double UNLIKELY = 0.01;

  /** Any other column must show it by its values alone. */
  private static final double OUT_OF_THE_QUESTION = 1e-9;

  private static final int FEWEST_SUBJECTS = 10;
  private static final int FEWEST_EVENTS_REPEATED = 3;
  private static final double LEAST_SHARE_REPEATED = 0.1;

  /** Some rows, and how many of them have the outcome of the earlier one too. */
  record Repeats(int count, int agreeing) {
    Repeats plus(boolean agrees) {
      return new Repeats(count + 1, agreeing + (agrees ? 1 : 0));
    }

    boolean agree() {
      return agreeing >= LEAST_AGREEMENT * count;
    }
  }

  /** Of those of these columns that hold text or whole numbers. */
  static List<RepeatedSubjects> under(List<String> columns, Sample sample) {
    List<RepeatedSubjects> found = new ArrayList<>();
    for (String name : columns) {
      Column column = sample.table().column(name);
      if (Identifiers.holdsLabels(column)) {
        found.add(of(column, sample));
      }
    }
    return found;
  }

  private static RepeatedSubjects of(Column column, Sample sample) {
    double[] keys = CellKeys.of(column, sample.rows());
    int[] present = Vectors.where(keys.length, i -> !Double.isNaN(keys[i]));
    int[] order = Vectors.select(present, IndexSort.order(Vectors.select(keys, present)));
    boolean[] event = sample.outcome().event();
    Repeats all = new Repeats(0, 0);
    Repeats withEvent = all;
    int eventsRepeated = 0;
    boolean eventSeen = false;
    for (int k = 0; k < order.length; k++) {
      int row = order[k];
      if (k > 0 && keys[row] == keys[order[k - 1]]) {
        boolean agrees = sameOutcome(sample, row, order[k - 1]);
        all = all.plus(agrees);
        withEvent = event[row] || event[order[k - 1]] ? withEvent.plus(agrees) : withEvent;
        eventsRepeated += event[row] && eventSeen ? 1 : 0;
      } else {
        eventSeen = false;
      }
      eventSeen |= event[row];
    }
    return new RepeatedSubjects(column.name(), order.length, all, withEvent, eventsRepeated);
  }

  private static boolean sameOutcome(Sample sample, int a, int b) {
    Outcome outcome = sample.outcome();
    return outcome.stop()[a] == outcome.stop()[b] && sample.cause()[a] == sample.cause()[b];
  }

  /** The chance that two rows have the same outcome. Such rows are neighbours in a sample. */
  private static double chanceOfSameOutcome(Sample sample) {
    int n = sample.rows().length;
    boolean[] event = sample.outcome().event();
    double[] stop = sample.outcome().stop();
    return CopiedRows.pairs(n, i -> i > 0 && stop[i] == stop[i - 1] && event[i] == event[i - 1])
        / (n * (n - 1.0) / 2);
  }

  /** The column that shows best that outcomes are repeated, if one does. */
  static Optional<RepeatedSubjects> withSameOutcome(List<RepeatedSubjects> found, Sample sample) {
    return found.stream()
        .filter(each -> each.repeatsOutcome(sample))
        .min(Comparator.comparing(RepeatedSubjects::name).thenComparing(each -> -each.values()));
  }

  /** Rows that are censored together, as a litter or a batch is, do not share their events. */
  private boolean repeatsOutcome(Sample sample) {
    if (all.count() == 0 || !all.agree() || !withEvent.agree()) {
      return false;
    }
    double chance = Math.pow(chanceOfSameOutcome(sample), all.agreeing());
    if (name() == ColumnName.SUBJECT) {
      return chance < UNLIKELY;
    }
    return chance < OUT_OF_THE_QUESTION
        && values() >= FEWEST_SUBJECTS
        && withEvent.agreeing() >= FEWEST_EVENTS_REPEATED
        && (name().identifies() || !TimeLike.is(sample.table().column(column), sample));
  }

  /** A column that is named for subjects and often repeats, unless another tells the rows apart. */
  static Optional<RepeatedSubjects> withOtherOutcomes(List<RepeatedSubjects> found) {
    List<RepeatedSubjects> named =
        found.stream().filter(each -> each.name() == ColumnName.SUBJECT).toList();
    return named.stream()
        .max(Comparator.comparingInt(RepeatedSubjects::values))
        .filter(each -> each.values() >= FEWEST_SUBJECTS)
        .filter(each -> each.all().count() >= LEAST_SHARE_REPEATED * each.rows());
  }

  /** Whether each row has a value of its own here, other than a name that a program gave it. */
  boolean tellsRowsApart(Sample sample) {
    return all.count() == 0 && rows == sample.rows().length && name() != ColumnName.ROW_NAMES;
  }

  /** Whether it is a subject's identifier with a value of its own in each row. */
  boolean namesEachRow(Sample sample) {
    return name() == ColumnName.SUBJECT && tellsRowsApart(sample);
  }

  private ColumnName name() {
    return ColumnName.of(column);
  }

  private int values() {
    return rows - all.count();
  }

  /** {@code copies} of the rows repeat another in every column that was read. */
  Message sameOutcomeWarning(Sample sample, int copies) {
    int n = sample.rows().length;
    int events = sample.outcome().eventRows();
    String counts =
        "the %s with %s seem to be only %s with %s"
            .formatted(
                Wording.count(n, "row"),
                Wording.count(events, "event"),
                Wording.count(n - all.count(), "subject"),
                Wording.count(events - eventsRepeated, "event"));
    String copied =
        copies < all.count() ? "" : ", and " + copies + " of " + n + " rows are exact copies";
    return Wording.column(column, "repeats with the same outcome: " + counts + copied + ".")
        .mendedBy(
            "Counting a subject more than once distorts the results and makes p-values too small,"
                + " so keep one row for each, or give each row its own start and stop and name the"
                + " subject column.",
            Setting.ID);
  }

  Message otherOutcomesWarning() {
    return Wording.column(
            column,
            "has only %s in %s, but each row is taken for a subject of its own."
                .formatted(Wording.count(values(), "different value"), Wording.count(rows, "row")))
        .mendedBy(
            "If the rows with one value belong together, fit with it as the cluster column, or"
                + " intervals and p-values may be wrong.",
            Setting.CLUSTER);
  }
}
