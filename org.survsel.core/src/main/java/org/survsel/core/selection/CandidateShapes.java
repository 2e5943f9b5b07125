package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.Pooled;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.table.Table;

/**
 * The columns of one likelihood in all their forms, so that each can be tried beside a model. For
 * one thread.
 */
final class CandidateShapes {
  /** With more rows than a caller allows, evenly spaced ones stand for all. */
  static final int ALL_ROWS = Integer.MAX_VALUE;

  /**
   * A covariate or interaction, and the numbers of its columns.
   *
   * @param own as it stands in the design
   * @param line the same for one without a choice of forms
   * @param curve with its line or logarithm first; empty like {@code log} if it has none
   */
  record Effect(String name, int[] own, int[] line, int[] log, int[] curve) {
    int[] all() {
      return Stream.of(line, log, curve).flatMapToInt(Arrays::stream).distinct().toArray();
    }
  }

  /** What the rows say of an effect in its widest form, beside a model. */
  record Evidence(Effect effect, Pooled pooled) {
    /** Wald's test that these of its columns are enough. */
    ChiSquare beyond(int[] kept) {
      int[] all = effect.all();
      int[] rest =
          Vectors.where(all.length, k -> Arrays.stream(kept).noneMatch(column -> column == all[k]));
      return rest.length == 0
          ? new ChiSquare(effect.name(), 0, 0)
          : pooled.test(effect.name(), rest);
    }

    /**
     * The test of its whole curve. A curve of the logarithm does not hold the line, whose share is
     * taken off.
     */
    ChiSquare whole() {
      ChiSquare all = beyond(new int[0]);
      ChiSquare line = beyond(effect.curve().length == 0 ? effect.all() : effect.curve());
      return new ChiSquare(
          all.name(),
          Math.max(0, all.statistic() - line.statistic()),
          all.degreesOfFreedom() - line.degreesOfFreedom(),
          all.denominator());
    }
  }

  private final Design design;
  private final List<Term> terms;
  private final Map<Term, Integer> numbers = new HashMap<>();
  private final List<Effect> effects = new ArrayList<>();
  private final int[] smooth;
  private final Imputations<Objective> objectives;
  private final Workers workers;

  CandidateShapes(
      Imputations<Objective> given, Map<String, ColumnForms> forms, int mostRows, Workers workers) {
    this.workers = workers;
    design = given.first().design();
    terms = new ArrayList<>(design.terms());
    terms.forEach(term -> numbers.put(term, numbers.size()));
    design
        .effects(Aliasing.notConstant(design))
        .forEach((name, own) -> effects.add(effect(name, own, forms.get(name))));
    int[] rows = Vectors.evenlySpaced(design.outcome().rows(), mostRows);
    Sample some = onRows(design.sample(), rows);
    // The likelihood lacks the estimator's own curves, so natural splines stand in for them.
    smooth =
        design.roles().smooth().stream()
            .flatMap(
                name ->
                    ColumnForms.of(
                        name,
                        some.numbers(name),
                        some.outcome().standing(),
                        Shapes.LINES.knots(),
                        false)
                        .widest()
                        .stream())
            .mapToInt(part -> number(new Term(List.of(part))))
            .toArray();
    Table.requireRoomFor((double) given.count() * rows.length * 3 * terms.size());
    objectives = given.map(each -> widened(each, rows));
  }

  static Sample onRows(Sample sample, int[] rows) {
    return rows.length == sample.rows().length
        ? sample
        : sample.select(rows, sample.outcome().select(rows));
  }

  private int number(Term term) {
    if (numbers.putIfAbsent(term, terms.size()) == null) {
      terms.add(term);
    }
    return Objects.requireNonNull(numbers.get(term));
  }

  private Effect effect(String name, int[] own, @Nullable ColumnForms forms) {
    if (forms == null) {
      return new Effect(name, own, own, new int[0], new int[0]);
    }
    List<Term> periods =
        Arrays.stream(own)
            .mapToObj(design.terms()::get)
            .map(Term::withoutShapes)
            .distinct()
            .toList();
    Function<Stream<Term.Part>, int[]> columns =
        parts ->
            parts
                .flatMap(
                    part -> periods.stream().map(each -> new Term(List.of(part), each.period())))
                .mapToInt(this::number)
                .toArray();
    return new Effect(
        name,
        own,
        columns.apply(Stream.of(forms.line())),
        columns.apply(Stream.ofNullable(forms.log())),
        columns.apply(forms.bends().isEmpty() ? Stream.empty() : forms.widest().stream()));
  }

  private Objective widened(Objective objective, int[] rows) {
    boolean all = rows.length == design.outcome().rows();
    Sample sample = onRows(objective.design().sample(), rows);
    double[][] own = all ? objective.columns() : Matrices.rows(objective.columns(), rows);
    double[][] more =
        workers
            .map(terms.size() - own.length, k -> column(sample, terms.get(own.length + k)))
            .toArray(double[][]::new);
    return new Objective(
        objective.design(),
        Matrices.join(own, more),
        all ? objective.loss() : objective.loss().select(RowSubset.of(rows)),
        objective.unit());
  }

  /** Standardized, and 0 outside its period. */
  static double[] column(Sample sample, Term term) {
    double[] values = sample.numbers(term);
    double[] weight = sample.outcome().standing();
    Scaling.standardize(values, weight, Vectors.sum(weight));
    return term.period() == null
        ? values
        : Vectors.of(values.length, i -> sample.outcome().liesIn(term.period(), i) ? values[i] : 0);
  }

  List<Effect> effects() {
    return effects;
  }

  List<Term.Part> parts(int[] columns) {
    return Term.partsOf(Arrays.stream(columns).mapToObj(terms::get).toList());
  }

  /** Of the design's own columns, those that are no bends. */
  int[] straight(Effect effect) {
    return Arrays.stream(effect.own())
        .filter(column -> terms.get(column).roughness() == 0)
        .toArray();
  }

  Loss loss() {
    return objectives.first().loss();
  }

  /**
   * Fits these columns. The result tries one effect after another, and is empty for one that is
   * aliased or infinite.
   */
  Function<Effect, Optional<Evidence>> beside(IntStream model) {
    int[] base = IntStream.concat(model, Arrays.stream(smooth)).distinct().sorted().toArray();
    List<BaseModel> fits =
        workers.map(
            objectives.count(),
            v ->
                new BaseModel(
                    objectives.all().get(v).loss(),
                    objectives.all().get(v).columns(),
                    base,
                    workers));
    return effect -> {
      int[] all = effect.all();
      List<EffectEstimate> each = fits.stream().map(fit -> fit.estimate(all, all)).toList();
      return each.stream().allMatch(EffectEstimate::known)
          ? Optional.of(
              new Evidence(
                  effect,
                  Pooled.of(
                      each.stream().map(EffectEstimate::beta).toList(),
                      each.stream().map(EffectEstimate::covariance).toList(),
                      loss().eventsSeen() - base.length)))
          : Optional.empty();
    };
  }

  /**
   * The p-value of the likelihood ratio for an effect's other forms beside its line; 0 where the
   * loss has no such test.
   */
  double ratioBeyondLine(IntStream model, Effect effect) {
    Objective objective = objectives.first();
    int[] straight =
        Stream.of(model, Arrays.stream(smooth), Arrays.stream(effect.line()))
            .flatMapToInt(each -> each)
            .distinct()
            .toArray();
    int[] bent =
        IntStream.concat(Arrays.stream(straight), Arrays.stream(effect.all())).distinct().toArray();
    ToDoubleFunction<int[]> least =
        columns ->
            new LossFunction(loss(), Matrices.columns(objective.columns(), columns), workers)
                .minimumOfMany()
                .map(fit -> fit.point().value())
                .orElse(Double.NaN);
    double ratio =
        loss().informationIsVariance()
            ? 2 * (least.applyAsDouble(straight) - least.applyAsDouble(bent))
            : Double.NaN;
    return Double.isNaN(ratio)
        ? 0
        : Distributions.chiSquareTail(Math.max(0, ratio), bent.length - straight.length);
  }

  /** Whether it is a main effect without periods. */
  boolean isPlain(Effect effect) {
    Term first = terms.get(effect.own()[0]);
    return first.parts().size() == 1 && first.period() == null;
  }
}
