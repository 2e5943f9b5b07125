package org.survsel.core.additive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VaryingPlan;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.splines.FunctionBasis;
import org.survsel.core.splines.Margin;

/** The two steps of Ma and Luo (2014), for a design with an exposure. */
final class VaryingPart {
  private static final int CURVE_POINTS = 101;
  private static final int SPREAD_POINTS = 200;

  private final Design varying;
  private final LogarithmCentres centres;
  private final Margin margin;
  private final Recipe recipe;
  private final VaryingPlan plan;
  private final LinYingLoss loss;
  private final Workers workers;
  private final Warnings warnings;

  /** As a share of the exposure's range. */
  private final double bandwidth;

  /** The varying columns of each design that was profiled, by the sample that it keeps. */
  private final Map<Sample, double[][]> varyingColumns = new HashMap<>();

  VaryingPart(Design design, Recipe recipe, VaryingPlan plan, Task task) {
    this.recipe = recipe;
    this.plan = plan;
    workers = task.workers();
    warnings = task.warnings();
    varying = design.only(this::varies);
    centres = new LogarithmCentres(design, varying);
    String column = design.roles().smooth().get(0);
    margin =
        Margin.of(
            column,
            design.sample().numbers(column),
            "Use an interaction with it instead of an exposure.");
    loss = LinYingLoss.of(design);
    for (int k = 0; k < varying.terms().size(); k++) {
      Require.that(
          !varying.scalings().get(k).constant(),
          Wording.column(
              varying.terms().get(k).name(),
              "is constant on the rows used, so its effect cannot vary."));
    }
    // The columns of the largest basis, and their means at risk.
    varying.requireRoomFor(
        2.0 * Math.max(10, plan.basisSize().orElse(0)) * (varying.terms().size() + 1));
    bandwidth =
        plan.bandwidth().isEmpty()
            ? LocalLinear.chooseBandwidth(
                loss, shares(design), varying.columns(), recipe.seed(), workers)
            : Math.max(1e-3, plan.bandwidth().getAsDouble() / (margin.max() - margin.min()));
  }

  private boolean varies(Term term) {
    return plan.columns().contains(term.effect());
  }

  private double[] exposure(Design design) {
    return design.sample().numbers(margin.column());
  }

  private double[] shares(Design design) {
    return Arrays.stream(exposure(design)).map(margin::share).toArray();
  }

  /** Step 1: the constant terms, as what the curves leave of them. */
  Objective profile(Design design) {
    Design constant = design.only(term -> !varies(term));
    double[][] others = design.only(this::varies).columns();
    varyingColumns.put(design.sample(), others);
    LinYingLoss own = LinYingLoss.of(design);
    LocalLinear local =
        new LocalLinear(own, shares(design), others, constant.columns(), bandwidth, workers);
    if (local.widened > 0 && varyingColumns.size() == 1) {
      warnings.note(
          "The window was widened at "
              + Wording.count(local.widened, "point")
              + " of "
              + Wording.quote(margin.column())
              + ", where the data are sparse.");
    }
    LocalLinear.Profiled profiled = local.profile(shares(design), others, constant.columns());
    return new Objective(constant, profiled.columns(), own.given(profiled.offset()), own.rate);
  }

  private static double[][] kept(FittedTerms fit) {
    return Matrices.columns(fit.design().columns(), fit.estimates().selected());
  }

  private double[][] varyingOf(FittedTerms fit) {
    return Objects.requireNonNull(varyingColumns.get(fit.design().sample()));
  }

  /** For each varying term, the constant towards which its function is penalized. */
  private double[] levels(FittedTerms fit) {
    return recipe.selection().selects() ? centres.levels(fit) : new double[varying.terms().size()];
  }

  /** What step 2 takes as given: the constant terms, and the functions' levels. */
  private double[] held(FittedTerms fit) {
    double[] constant =
        Matrices.combine(
            new double[fit.design().outcome().rows()], kept(fit), fit.estimates().beta());
    return Matrices.combine(constant, varyingOf(fit), levels(fit));
  }

  /**
   * Step 2: one selection of whole functions, and then each imputation's own coefficients for them.
   */
  Functions select(Imputations<FittedTerms> fits, Task task) {
    double[] exposure = exposure(varying);
    FunctionSelection found =
        FunctionSelection.of(
            loss.given(fits.joined(this::held)),
            size -> FunctionBasis.of(margin, exposure, varying.outcome().standing(), size, workers),
            exposure,
            varying,
            recipe,
            plan,
            task);
    return new Functions(
        found,
        fits.map(
            fit -> {
              LinYingLoss own = ((LinYingLoss) fit.objective().loss()).given(held(fit));
              double[][] columns = found.columns(exposure(fit.design()), varyingOf(fit), workers);
              return new Curves(
                  fit,
                  own,
                  columns,
                  fits.count() == 1
                      ? found.selection().solution().values()
                      : found.coefficientsUnder(own, columns, workers));
            }));
  }

  /** One imputation's columns of the selected functions, with their coefficients. */
  record Curves(FittedTerms fit, LinYingLoss loss, double[][] columns, double[] coefficients) {
    double[] onRows() {
      return Matrices.combine(new double[loss.rows()], columns, coefficients);
    }
  }

  /**
   * The selected functions. Function 0 is the exposure's own, and the others are the varying
   * terms'.
   */
  final class Functions {
    private final FunctionSelection found;
    private final Imputations<Curves> each;

    private Functions(FunctionSelection found, Imputations<Curves> each) {
      this.found = found;
      this.each = each;
    }

    Imputations<Curves> each() {
      return each;
    }

    /** What all functions give one imputation's rows, on the scale of the loss. */
    double[] onRows(Curves own) {
      return Matrices.combine(own.onRows(), varyingOf(own.fit()), levels(own.fit()));
    }

    private double level(int function, Curves own) {
      return function == 0 ? 0 : levels(own.fit())[function - 1];
    }

    private double meanLevel(int function) {
      return each.means(own -> new double[] {level(function, own)})[0];
    }

    private boolean isIn(int function) {
      return found.selected(function) || meanLevel(function) != 0;
    }

    /** What takes a function from the standardized scale to the data's. */
    private double unit(int function) {
      return loss.rate / (function == 0 ? 1 : varying.scalings().get(function - 1).scale());
    }

    VaryingEffects effects() {
      double[] all = found.onAllColumns(each.means(Curves::coefficients));
      IntFunction<double[]> coefficients =
          f -> {
            // B-splines add to 1, so a constant adds to each coefficient.
            double[] own = found.basis().onSplines(f, all);
            return Vectors.scaled(
                Vectors.plus(own, meanLevel(f), Vectors.constant(own.length, 1)), unit(f));
          };
      return new VaryingEffects(
          found.basis().splines(),
          coefficients.apply(0),
          IntStream.range(0, varying.terms().size())
              .filter(k -> isIn(k + 1))
              .mapToObj(
                  k ->
                      new VaryingEffects.Varying(
                          varying.terms().get(k),
                          varying.scalings().get(k).mean(),
                          coefficients.apply(k + 1)))
              .toList());
    }

    AdditiveFit describe(PathFit path) {
      Imputations<IntFunction<List<CurveValue>>> curves = each.map(this::curves);
      double[] exposure = exposure(each.first().fit().design());
      return new AdditiveFit(
          path,
          IntStream.rangeClosed(0, varying.terms().size())
              .mapToObj(
                  f ->
                      new AdditiveFit.Function(
                          name(f), isIn(f), curves.curve(one -> one.apply(f), recipe.level())))
              .toList(),
          bandwidth * (margin.max() - margin.min()),
          found.basis().size(),
          found.selection().solution().lambda(),
          Vectors.select(exposure, IndexSort.evenlySpaced(exposure, SPREAD_POINTS)));
    }

    private String name(int function) {
      return function == 0 ? margin.column() : varying.terms().get(function - 1).name();
    }

    private Optional<double[][]> covariance(Curves own) {
      return found.covariance(
          own.loss().at(own.onRows()), Matrices.join(own.columns(), kept(own.fit())), workers);
    }

    SmoothContrasts contrasts() {
      Imputations<Map.Entry<Curves, Optional<double[][]>>> all =
          each.map(own -> Map.entry(own, covariance(own)));
      return (to, from) -> {
        double[] row = Vectors.plus(row(to), -1, row(from));
        Imputations<double[]> estimates =
            all.map(
                one ->
                    new double[] {
                      Vectors.dot(row, one.getKey().coefficients()),
                      one.getValue().map(v -> Matrices.quadraticForm(v, row)).orElse(Double.NaN)
                    });
        return SmoothContrasts.pooled(estimates, loss.events(), recipe.level());
      };
    }

    /**
     * What the coefficients of all functions are multiplied by for one row, on the data's scale.
     */
    private double[] row(ToDoubleFunction<Term.Part> value) {
      double x = value.applyAsDouble(new Term.Part(margin.column(), null));
      double[] row = Vectors.scaled(found.row(0, x), unit(0));
      for (int k = 0; k < varying.terms().size(); k++) {
        double distance =
            value.applyAsDouble(varying.terms().get(k).parts().get(0))
                - varying.scalings().get(k).mean();
        Vectors.addScaled(row, unit(k + 1) * distance, found.row(k + 1, x));
      }
      return row;
    }

    private IntFunction<List<CurveValue>> curves(Curves own) {
      Optional<double[][]> covariance = covariance(own);
      double z = Distributions.normalCriticalValue(recipe.level());
      return f ->
          Arrays.stream(Vectors.grid(margin.min(), margin.max(), CURVE_POINTS))
              .mapToObj(
                  x -> {
                    double[] row = found.row(f, x);
                    double estimate =
                        unit(f) * (Vectors.dot(row, own.coefficients()) + level(f, own)) + 0.0;
                    double reach =
                        covariance
                            .filter(v -> found.selected(f))
                            .map(v -> z * unit(f) * Math.sqrt(Matrices.quadraticForm(v, row)))
                            .orElse(Double.NaN);
                    return new CurveValue(
                        name(f), x, Double.NaN, estimate, estimate - reach, estimate + reach);
                  })
              .toList();
    }
  }
}
