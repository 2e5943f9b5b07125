package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;
import org.survsel.core.resampling.Partition;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.splines.Shaping;

/**
 * Inference by repeated splitting, after Fei and Li (2021). One half of the subjects chooses what
 * to adjust for, and the other estimates each effect beside that and its neighbours. The halves
 * then swap, and the estimates of many halvings are averaged.
 */
final class Splitting {
  private static final int HALVINGS = 25;

  /** Averaging over the imputations does part of the work. */
  private static final int HALVINGS_PER_IMPUTATION = 10;

  private static final int EVENTS_PER_SCREENED_TERM = 5;
  private static final int FEWEST_UNITS_WITH_EVENT = 10;

  /** With fewer in a level, a half often has none there, or a wild estimate. */
  private static final int FEWEST_EVENTS_OF_LEVEL = 5;

  private static final int MOST_REMEMBERED = 2000;

  private final Candidates candidates;
  private final List<int[]> effects;
  private final List<int[]> companies;
  private final int[] kept;

  /**
   * By effect: whether it is estimated on all rows, so that the halves only choose what to adjust
   * for.
   */
  private final boolean[] thin;

  /** Bends that the design lacks. Each half decides anew whether to adjust for them. */
  private final List<Term> spare;

  private final Workers workers;

  private Splitting(Candidates candidates, List<int[]> effects, Workers workers) {
    this.candidates = candidates;
    this.effects = effects;
    this.workers = workers;
    Design design = candidates.design();
    spare = spareBends(candidates, workers);
    thin = Vectors.flags(effects.size(), e -> hasThinLevel(design, effects.get(e)));
    AdjustmentSet neighbours =
        new AdjustmentSet(candidates, candidates.estimable().length <= MOST_REMEMBERED, workers);
    companies = workers.map(effects.size(), e -> neighbours.of(effects.get(e)));
    kept =
        Arrays.stream(candidates.estimable())
            .filter(
                term ->
                    candidates
                        .selection()
                        .plan()
                        .unpenalized()
                        .contains(design.terms().get(term).effect()))
            .toArray();
  }

  /**
   * Those on the scale of a column's chosen form, so that they leave its own coefficient its
   * meaning.
   */
  private static List<Term> spareBends(Candidates candidates, Workers workers) {
    Design design = candidates.design();
    if (!design.formula().shapes().auto() || candidates.profiled()) {
      return List.of();
    }
    Map<String, ColumnForms> forms =
        Shaping.offered(
            design.formula(),
            design.sample(),
            design.variables().stream().map(Variable::column).toList(),
            workers);
    return design.byEffect(candidates.estimable()).stream()
        .filter(effect -> effect.length == 1)
        .map(effect -> design.terms().get(effect[0]))
        .filter(term -> forms.containsKey(term.effect()))
        .flatMap(
            term -> {
              ColumnForms own = Objects.requireNonNull(forms.get(term.effect()));
              return (own.log() == null) == (term.parts().get(0).shape() == null)
                  ? own.bends().stream()
                  : Stream.empty();
            })
        .map(part -> new Term(List.of(part)))
        .toList();
  }

  private Objective widened(Objective imputation) {
    return new Objective(
        imputation.design(),
        Matrices.join(
            imputation.columns(),
            spare.stream()
                .map(term -> CandidateShapes.column(imputation.design().sample(), term))
                .toArray(double[][]::new)),
        imputation.loss(),
        imputation.unit());
  }

  /** For each imputation, an estimate of each effect. All imputations share their halvings. */
  static List<List<EffectEstimate>> of(Candidates candidates, List<int[]> effects, Task task) {
    Workers workers = task.workers();
    // The design keeps a cluster whole also where the loss has a frailty for it.
    Outcome outcome = candidates.design().outcome();
    Require.that(
        Resampling.independentEvents(outcome) >= FEWEST_UNITS_WITH_EVENT,
        "Splitting needs at least "
            + FEWEST_UNITS_WITH_EVENT
            + " independent subjects or clusters with an event.");
    candidates.design().requireRoomFor(workers.threads() * 1.5 * candidates.estimable().length);
    task.report(0, "Finding each term's neighbours");
    Splitting splitting = new Splitting(candidates, effects, workers);
    List<Objective> imputations = candidates.objectives().all();
    int halvings = imputations.size() == 1 ? HALVINGS : HALVINGS_PER_IMPUTATION;
    long[] seeds = new SplittableRandom(~candidates.selection().seed()).longs(halvings).toArray();
    Runnable done =
        task.progress().counter(halvings * imputations.size(), "Splitting for intervals");
    List<List<EffectEstimate>> results = new ArrayList<>();
    for (Objective narrow : imputations) {
      Objective imputation = splitting.widened(narrow);
      List<List<EffectEstimate>> each =
          workers.map(
              effects.isEmpty() ? 0 : halvings,
              h -> {
                List<EffectEstimate> found =
                    splitting.halving(imputation, Resampling.halves(outcome, new Random(seeds[h])));
                done.run();
                return found;
              });
      results.add(splitting.means(each, false));
    }
    return results;
  }

  private List<EffectEstimate> means(List<List<EffectEstimate>> all, boolean independent) {
    return IntStream.range(0, effects.size())
        .mapToObj(
            e ->
                EffectEstimate.mean(
                    all.stream().map(each -> each.get(e)).toList(), independent && !thin[e]))
        .toList();
  }

  private List<EffectEstimate> halving(Objective imputation, Partition halves) {
    List<RowSubset> rows = List.of(halves.within(0), halves.within(1));
    List<Loss> losses = rows.stream().map(imputation.loss()::select).toList();
    List<double[][]> columns =
        rows.stream().map(some -> Matrices.rows(imputation.columns(), some.rows())).toList();
    List<List<EffectEstimate>> sides = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      int most = (int) (losses.get(side).eventsSeen() / EVENTS_PER_SCREENED_TERM);
      int[] chosen = screened(losses.get(1 - side), columns.get(1 - side), most);
      BaseModel half = new BaseModel(losses.get(side), columns.get(side), chosen, workers);
      BaseModel whole =
          Vectors.where(thin.length, e -> thin[e]).length == 0
              ? half
              : new BaseModel(imputation.loss(), imputation.columns(), chosen, workers);
      sides.add(
          IntStream.range(0, effects.size())
              .mapToObj(
                  e ->
                      thin[e]
                          ? whole.fitted(effects.get(e), companies.get(e))
                          : half.estimate(effects.get(e), companies.get(e)))
              .toList());
    }
    return means(sides, true);
  }

  /** The terms that are always kept, and the largest of a lasso at half the level of pure noise. */
  private int[] screened(Loss loss, double[][] columns, int most) {
    int[] terms =
        IntStream.concat(
                Arrays.stream(candidates.estimable()),
                IntStream.range(columns.length - spare.size(), columns.length))
            .toArray();
    double lambda =
        0.5 * Math.sqrt(2 * Math.log(Math.max(2, terms.length)) * loss.events()) / loss.size();
    // A term that is kept anyway has a slight penalty, since a half may give it no finite estimate.
    List<Block> blocks =
        IntStream.range(0, terms.length)
            .mapToObj(
                k -> new Block(k, k + 1, Arrays.binarySearch(kept, terms[k]) < 0 ? 1 : 0.1, 1))
            .toList();
    Solution lasso =
        new PenaltyPath(ElasticNet.LASSO)
            .at(new Problem(loss, Matrices.columns(columns, terms), blocks), lambda, workers);
    IntStream largest =
        Arrays.stream(
                IndexSort.order(
                    Vectors.of(lasso.values().length, k -> -Math.abs(lasso.values()[k]))))
            .map(k -> terms[lasso.columns()[k]])
            .limit(most);
    return IntStream.concat(Arrays.stream(kept), largest).distinct().sorted().toArray();
  }

  /** Of an effect whose terms all have two values. The reference counts as a level. */
  private static boolean hasThinLevel(Design design, int[] effect) {
    Outcome outcome = design.outcome();
    int[] level = new int[outcome.rows()];
    for (int term : effect) {
      double[] x = design.columns()[term];
      double other = x[0];
      for (double value : x) {
        if (value != x[0] && other != x[0] && value != other) {
          return false;
        }
        other = value == x[0] ? other : value;
      }
      int[] before = level;
      level =
          IndexSort.denseRanks(Vectors.of(x.length, i -> 2 * before[i] + (x[i] == x[0] ? 0 : 1)));
    }
    double[] events = new double[Vectors.max(level) + 1];
    for (int i = 0; i < level.length; i++) {
      events[level[i]] +=
          outcome.event()[i] ? (outcome.study().sampled() ? 1 : outcome.weight()[i]) : 0;
    }
    return Arrays.stream(events).anyMatch(count -> count < FEWEST_EVENTS_OF_LEVEL);
  }
}
