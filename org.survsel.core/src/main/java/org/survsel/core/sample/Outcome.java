package org.survsel.core.sample;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/**
 * What was observed, with rows sorted by stratum, then stop time, then events before censorings.
 *
 * @param start null when every row is at risk from the beginning
 * @param weight sampling weights are scaled to the information that they carry
 */
public record Outcome(
    double @Nullable [] start,
    double[] stop,
    boolean[] event,
    double[] weight,
    double[] offset,
    int[] stratum,
    Study study) {
  /** Of independent rows, whose weights are counts. */
  public Outcome(
      double @Nullable [] start,
      double[] stop,
      boolean[] event,
      double[] weight,
      double[] offset,
      int[] stratum) {
    this(start, stop, event, weight, offset, stratum, Study.ofIndependentRows(stop.length));
  }

  public Outcome with(double[] otherWeight, Study otherStudy) {
    return new Outcome(start, stop, event, otherWeight, offset, stratum, otherStudy);
  }

  /** Rows that tie are not sorted by these. */
  public Outcome withEvents(boolean[] others) {
    return new Outcome(start, stop, others, weight, offset, stratum, study);
  }

  public int rows() {
    return stop.length;
  }

  /** Of a stack, those of one copy. */
  public int eventRows() {
    int count = 0;
    for (boolean each : event) {
      count += each ? 1 : 0;
    }
    return count / study.copies();
  }

  /** Copies of all rows, each in strata of its own and with its share of the weight. */
  public Outcome stacked(int copies) {
    int[] repeated = IntStream.range(0, copies * rows()).map(i -> i % rows()).toArray();
    int strata = Vectors.max(stratum) + 1;
    Outcome all = select(repeated);
    return new Outcome(
        all.start,
        all.stop,
        all.event,
        Vectors.scaled(all.weight, 1.0 / copies),
        all.offset,
        IntStream.range(0, repeated.length)
            .map(i -> all.stratum[i] + i / rows() * strata)
            .toArray(),
        study.stacked(repeated, copies));
  }

  /** Whether a row that periods have cut belongs to this one. Every row belongs to null. */
  public boolean liesIn(Term.@Nullable Period period, int row) {
    return period == null
        || start == null
        || (start[row] < period.to() && (period.from() == 0 || start[row] >= period.from()));
  }

  public double eventWeight() {
    double sum = 0;
    for (int i = 0; i < event.length; i++) {
      sum += event[i] ? weight[i] : 0;
    }
    return sum;
  }

  /** Whether an event may be known only to lie before its row's stop. */
  public boolean hasIntervals() {
    return study.freeUntil() != null;
  }

  /** The event of a row lies after this time, unless that is its stop. */
  public double freeUntil(int row) {
    double[] times = study.freeUntil();
    return times == null ? stop[row] : times[row];
  }

  public boolean hasOffset() {
    return Vectors.maxAbs(offset) > 0;
  }

  /** The events that were seen, which bound the number of terms that can be fitted. */
  public double eventsSeen() {
    return study.sampled() ? eventRows() : eventWeight();
  }

  /** Each row's weight in n and in means of covariates, where a subject counts once. */
  public double[] standing() {
    double[] share = study.share();
    return share == null ? weight : Vectors.product(weight, share);
  }

  /** A log partial likelihood, as it is with the weights that were given. */
  public double asGiven(double logLikelihood) {
    double unit = study.weightUnit();
    return unit == 1 ? logLikelihood : unit * (logLikelihood - eventWeight() * Math.log(unit));
  }

  /** The row at which each stratum begins, followed by the number of rows. */
  public int[] strataBounds() {
    IntStream.Builder bounds = IntStream.builder().add(0);
    for (int i = 1; i <= stratum.length; i++) {
      if (i == stratum.length || stratum[i] != stratum[i - 1]) {
        bounds.add(i);
      }
    }
    return bounds.build().toArray();
  }

  /** The given rows. They stay sorted when the row numbers ascend. */
  public Outcome select(int[] rows) {
    return new Outcome(
        start == null ? null : Vectors.select(start, rows),
        Vectors.select(stop, rows),
        Vectors.select(event, rows),
        Vectors.select(weight, rows),
        Vectors.select(offset, rows),
        Vectors.select(stratum, rows),
        study.select(rows));
  }

  public Outcome select(RowSubset subset) {
    Outcome whole = select(subset.rows());
    double[] shares = subset.shares();
    return shares == null ? whole : whole.with(Vectors.product(whole.weight, shares), whole.study);
  }

  /**
   * The order that sorts these rows, from one that sorts their stop times and which may be
   * overwritten. Rows that tie are ordered by {@code tieBreak}.
   */
  public int[] sortOrder(int[] byTime, IntBinaryOperator tieBreak) {
    boolean stratified = Vectors.max(stratum) > 0;
    int[] order =
        stratified
            ? Vectors.select(byTime, IndexSort.order(Vectors.of(rows(), i -> stratum[byTime[i]])))
            : byTime;
    IntBinaryOperator eventsFirst =
        (a, b) ->
            event[a] == event[b] ? tieBreak.applyAsInt(a, b) : Boolean.compare(event[b], event[a]);
    double[] sorted = Vectors.select(stop, order);
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      if (to == order.length
          || sorted[to] != sorted[from]
          || (stratified && stratum[order[to]] != stratum[order[from]])) {
        if (to - from > 1) {
          IndexSort.sort(order, from, to, eventsFirst);
        }
        from = to;
      }
    }
    return order;
  }
}
