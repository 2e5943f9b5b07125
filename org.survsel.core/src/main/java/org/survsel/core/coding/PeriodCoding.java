package org.survsel.core.coding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Setting;

/** Codes the effects that change over time. */
public final class PeriodCoding {
  private PeriodCoding() {}

  /** The design with each row cut at the breaks, and a term for each period. */
  public static Design split(Design design) {
    return split(design, false);
  }

  /**
   * The same for a fit that may be penalized. A penalty sees where a period's column is centred,
   * and so does the pooling of imputed baselines. With either, a column of 0 and 10 is therefore
   * measured from 0, as one of 0 and 1 always is.
   */
  public static Design split(Design design, boolean penalized) {
    Periods asked = design.formula().periods();
    if (asked.columns().isEmpty()) {
      return design;
    }
    Outcome whole = design.outcome();
    double[] events =
        Vectors.select(whole.stop(), Vectors.where(whole.rows(), i -> whole.event()[i]));
    Arrays.sort(events);
    Periods settled =
        asked.breaks().isEmpty() ? new Periods(asked.columns(), thirds(events)) : asked;
    List<Term.Period> periods = periods(settled.breaks(), events);
    design.requireRoomFor(
        (double) periods.size()
            * (design.terms().size() + 15)
            * Math.max(
                1,
                periods.size()
                    * asked.columns().size()
                    / (double) Math.max(1, design.terms().size())));
    List<Piece> pieces = pieces(whole, periods);
    Outcome cut = outcomeOf(pieces, whole, periods);
    int[] order = cut.sortOrder(IndexSort.order(cut.stop()), Integer::compare);
    Design rows =
        design.onRows(
            Arrays.stream(order).map(i -> pieces.get(i).row()).toArray(), cut.select(order));
    return withTerms(rows, settled, periods, penalized || design.formula().missing().imputes());
  }

  /** A row's time in one period, which is this share of all its time. */
  private record Piece(int row, int period, double from, double to, double share) {}

  /**
   * A row with a competing event has a piece of no length in each later period that its stratum
   * reaches.
   */
  private static List<Piece> pieces(Outcome whole, List<Term.Period> periods) {
    double[] start = whole.start();
    Study.ExtendedFollowUp extended = whole.study().fineGray();
    int[] bounds = whole.strataBounds();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < whole.rows(); i++) {
      // Just before 0, so that an event at time 0 has its row at risk.
      double entry = start == null ? -Double.MIN_VALUE : start[i];
      double stop = whole.stop()[i];
      double reach =
          extended == null || Double.isNaN(extended.since()[i])
              ? stop
              : whole.stop()[bounds[whole.stratum()[i] + 1] - 1];
      for (int p = 0; p < periods.size(); p++) {
        double from = p == 0 ? entry : Math.max(entry, periods.get(p).from());
        double to = Math.min(stop, periods.get(p).to());
        if (from < to) {
          pieces.add(new Piece(i, p, from, to, (to - from) / (stop - entry)));
        } else if (from >= stop && from < reach) {
          pieces.add(new Piece(i, p, from, from, 0));
        }
      }
    }
    return pieces;
  }

  private static Outcome outcomeOf(List<Piece> pieces, Outcome whole, List<Term.Period> periods) {
    int n = pieces.size();
    int[] source = pieces.stream().mapToInt(Piece::row).toArray();
    Outcome repeated = whole.select(source);
    double[] stop = Vectors.of(n, i -> pieces.get(i).to());
    IntPredicate ends = i -> stop[i] >= repeated.stop()[i];
    Study study = whole.study().cut(source, Vectors.of(n, i -> pieces.get(i).share()));
    Study.ExtendedFollowUp extended = study.fineGray();
    return new Outcome(
        Vectors.of(n, i -> pieces.get(i).from()),
        stop,
        Vectors.flags(n, i -> repeated.event()[i] && ends.test(i)),
        repeated.weight(),
        repeated.offset(),
        repeated.stratum(),
        extended == null
            ? study
            : study.keeping(
                new Study.ExtendedFollowUp(
                    Vectors.of(n, i -> ends.test(i) ? extended.since()[i] : Double.NaN),
                    Vectors.of(n, i -> periods.get(pieces.get(i).period()).to()))));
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
          "The period " + period.name().substring(1) + " has no events.",
          "Choose other breaks.",
          Setting.BREAKS);
      periods.add(period);
    }
    return periods;
  }

  /**
   * A period's column is the covariate less its centre, in the covariate's own scale, and else 0.
   */
  private static Design withTerms(
      Design design, Periods settled, List<Term.Period> periods, boolean flagsFromZero) {
    List<Term> terms = new ArrayList<>();
    List<Scaling> scalings = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int[] effect : design.byEffect(Vectors.indices(design.terms().size()))) {
      boolean changes = settled.columns().contains(design.terms().get(effect[0]).effect());
      for (int p = 0; p < (changes ? periods.size() : 1); p++) {
        for (int j : effect) {
          Term.Period period = periods.get(p);
          Scaling scaling = design.scalings().get(j);
          double[] column = design.columns()[j];
          boolean flag = scaling.flag() && design.terms().get(j).parts().get(0).shape() == null;
          double centre = flag && flagsFromZero ? 0 : scaling.centre();
          double shift = scaling.constant() ? 0 : (scaling.mean() - centre) / scaling.scale();
          terms.add(new Term(design.terms().get(j).parts(), changes ? period : null));
          scalings.add(changes ? new Scaling(centre, scaling.scale(), centre, flag) : scaling);
          values.add(
              changes
                  ? Vectors.of(
                      column.length,
                      i -> design.outcome().liesIn(period, i) ? column[i] + shift : 0)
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
        design.levelsWithoutEvents(),
        design.chosen());
  }
}
