package org.survsel.core.coding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/** Codes the effects that change over time. */
public final class PeriodCoding {
  private PeriodCoding() {}

  /** The design with each row cut at the breaks, and a term for each period. */
  public static Design split(Design design) {
    List<String> columns = design.formula().periods().columns();
    if (columns.isEmpty()) {
      return design;
    }
    Outcome whole = design.outcome();
    double[] events =
        Vectors.select(whole.stop(), Vectors.where(whole.rows(), i -> whole.event()[i]));
    Arrays.sort(events);
    List<Double> given = design.formula().periods().breaks();
    Periods settled = new Periods(columns, given.isEmpty() ? thirds(events) : given);
    List<Term.Period> periods = periods(settled.breaks(), events);
    int count = periods.size();
    double[] start = whole.start();
    // Just before 0, so that an event at time 0 has its row at risk.
    IntToDoubleFunction entry = i -> start == null ? -Double.MIN_VALUE : start[i];
    IntToDoubleFunction from =
        k ->
            k % count == 0
                ? entry.applyAsDouble(k / count)
                : Math.max(entry.applyAsDouble(k / count), periods.get(k % count).from());
    IntToDoubleFunction to = k -> Math.min(whole.stop()[k / count], periods.get(k % count).to());
    design.requireRoomFor(
        (double) count
            * (design.terms().size() + 15)
            * Math.max(1, count * columns.size() / (double) design.terms().size()));
    int[] pieces =
        Vectors.where(whole.rows() * count, k -> from.applyAsDouble(k) < to.applyAsDouble(k));
    int[] source = Arrays.stream(pieces).map(k -> k / count).toArray();
    Outcome repeated = whole.select(source);
    double[] stop = Vectors.of(pieces.length, i -> to.applyAsDouble(pieces[i]));
    double[] begin = Vectors.of(pieces.length, i -> from.applyAsDouble(pieces[i]));
    Outcome cut =
        new Outcome(
            begin,
            stop,
            Vectors.flags(pieces.length, i -> repeated.event()[i] && stop[i] == repeated.stop()[i]),
            repeated.weight(),
            repeated.offset(),
            repeated.stratum(),
            whole
                .study()
                .cut(
                    source,
                    Vectors.of(
                        pieces.length,
                        i ->
                            (stop[i] - begin[i])
                                / (repeated.stop()[i] - entry.applyAsDouble(source[i])))));
    int[] order = cut.sortOrder(IndexSort.order(stop), Integer::compare);
    Design rows = design.onRows(Vectors.select(source, order), cut.select(order));
    return withTerms(
        rows, settled, periods, Arrays.stream(order).map(i -> pieces[i] % count).toArray());
  }

  /** To three digits, which keeps the terms' names short. */
  private static List<Double> thirds(double[] events) {
    List<Double> thirds =
        Stream.of(1, 2)
            .map(
                k ->
                    new BigDecimal(events[(int) ((events.length - 1L) * k / 3)])
                        .round(new MathContext(3))
                        .doubleValue())
            .filter(time -> time > 0 && time >= events[0] && time < events[events.length - 1])
            .toList();
    Require.that(
        !thirds.isEmpty(), "The events have too few different times for effects that change.");
    return thirds;
  }

  private static List<Term.Period> periods(List<Double> breaks, double[] events) {
    List<Term.Period> periods = new ArrayList<>();
    for (int p = 0; p <= breaks.size(); p++) {
      Term.Period period =
          new Term.Period(
              p == 0 ? 0 : breaks.get(p - 1),
              p == breaks.size() ? Double.POSITIVE_INFINITY : breaks.get(p));
      Require.that(
          Vectors.countAtMost(events, period.to())
              > (p == 0 ? 0 : Vectors.countAtMost(events, period.from())),
          "The period " + period.name().substring(1) + " has no events. Choose other breaks.");
      periods.add(period);
    }
    return periods;
  }

  /**
   * A period's column is the covariate less its centre, in the covariate's own scale, and else 0.
   */
  private static Design withTerms(
      Design design, Periods settled, List<Term.Period> periods, int[] periodOfRow) {
    List<Term> terms = new ArrayList<>();
    List<Scaling> scalings = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int[] effect : design.byEffect(Vectors.indices(design.terms().size()))) {
      boolean changes = settled.columns().contains(design.terms().get(effect[0]).effect());
      for (int p = 0; p < (changes ? periods.size() : 1); p++) {
        for (int j : effect) {
          int period = p;
          Scaling scaling = design.scalings().get(j);
          double[] column = design.columns()[j];
          double shift =
              scaling.constant() ? 0 : (scaling.mean() - scaling.centre()) / scaling.scale();
          terms.add(new Term(design.terms().get(j).parts(), changes ? periods.get(p) : null));
          scalings.add(
              changes ? new Scaling(scaling.centre(), scaling.scale(), scaling.centre()) : scaling);
          values.add(
              changes
                  ? Vectors.of(column.length, i -> periodOfRow[i] == period ? column[i] + shift : 0)
                  : column);
        }
      }
    }
    return new Design(
        design.formula().with(settled),
        design.sample(),
        design.variables(),
        terms,
        scalings,
        values.toArray(double[][]::new),
        design.levelsWithoutEvents());
  }
}
