package org.survsel.core.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Factor;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.FollowUp;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * Signs that rows with a start are parts of subjects, where no id says so.
 *
 * @param column the one under which they continue one another; null if their times alone show it
 */
public record Continuation(@Nullable String column) {

  private static final int FEWEST_ROWS = 5;

  /** Under a column that is no identifier, far more rows overlap than meet. */
  private static final double MOST_OVERLAPS = 0.25;

  /**
   * Why a sample's rows are known to be parts of subjects, with or without an id; empty if they are
   * not.
   */
  public static Optional<Continuation> of(Sample sample, Roles roles, List<String> covariates) {
    if (roles.id() == null) {
      return find(roles.inspected(covariates, sample.table().schema()), sample);
    }
    Outcome outcome = sample.outcome();
    return outcome.start() != null && outcome.study().subjects().count() < outcome.rows()
        ? Optional.of(new Continuation(roles.id()))
        : Optional.empty();
  }

  private static Optional<Continuation> find(List<String> candidates, Sample sample) {
    double[] start = sample.outcome().start();
    if (start == null) {
      return Optional.empty();
    }
    double[] stops =
        Vectors.select(sample.outcome().stop(), IndexSort.order(sample.outcome().stop()));
    int matched =
        Vectors.where(start.length, i -> Arrays.binarySearch(stops, start[i]) >= 0).length;
    if (matched < FEWEST_ROWS) {
      return Optional.empty();
    }
    return candidates.stream()
        .map(name -> Map.entry(name, overlapShare(sample.table().column(name), sample)))
        .filter(entry -> entry.getValue() <= MOST_OVERLAPS)
        .min(Map.Entry.comparingByValue())
        .map(entry -> new Continuation(entry.getKey()))
        .or(
            () ->
                tooExactForChance(start, stops, matched)
                    ? Optional.of(new Continuation(null))
                    : Optional.empty());
  }

  /** Overlaps for each row that continues another under a column; infinite if hardly any does. */
  private static double overlapShare(Column column, Sample sample) {
    int[] present = Vectors.where(sample.rows().length, i -> !column.isMissing(sample.rows()[i]));
    FollowUp followUp =
        new FollowUp(
            sample.outcome().select(present),
            Factor.of(column, Vectors.select(sample.rows(), present)).codes());
    int continuing = followUp.continuing();
    return continuing < FEWEST_ROWS
        ? Double.POSITIVE_INFINITY
        : followUp.overlapping().length / (double) continuing;
  }

  /** Nearly every late start is some row's stop, though times are too fine to meet by chance. */
  private static boolean tooExactForChance(double[] start, double[] sortedStops, int matched) {
    double origin = Arrays.stream(start).min().orElseThrow();
    long late = Arrays.stream(start).filter(time -> time > origin).count();
    int distinct =
        Vectors.where(sortedStops.length, i -> i == 0 || sortedStops[i] > sortedStops[i - 1])
            .length;
    return matched >= Math.max(2.0 * FEWEST_ROWS, 0.98 * late) && 2 * distinct >= start.length;
  }

  Message warning() {
    return Message.of(
            description()
                + ", as parts of one subject's follow-up do, but each is taken for a subject of its"
                + " own.")
        .mendedBy("Name the subject column, or errors and selection may be wrong.", Setting.ID);
  }

  /** The start of a message. */
  public String description() {
    return "Rows continue one another"
        + (column == null ? " in time" : " under column " + Wording.quote(column));
  }
}
