package org.survsel.core.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.VaryingPlan;
import org.survsel.core.selection.PathFit;
import org.survsel.core.splines.FunctionBasis;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.InputException;

/** The two steps of Ma and Luo (2014), for a design with an exposure. */
final class VaryingPart {
  private static final int CURVE_POINTS = 101;
  private static final int SPREAD_POINTS = 200;

  private final Design varying;
  private final Margin margin;
  private final double[] exposure;
  private final LinYingLoss loss;
  private final VaryingPlan plan;
  private final long seed;
  private final Workers workers;
  private final double[] shares;

  /** As a share of the exposure's range. */
  private final double bandwidth;

  VaryingPart(
      Design varying,
      String column,
      LinYingLoss loss,
      VaryingPlan plan,
      long seed,
      Workers workers) {
    this.varying = varying;
    this.exposure = varying.sample().numbers(column);
    this.margin = Margin.of(column, exposure, "Use an interaction with it instead of an exposure.");
    this.loss = loss;
    this.plan = plan;
    this.seed = seed;
    this.workers = workers;
    for (int k = 0; k < varying.terms().size(); k++) {
      if (varying.scalings().get(k).constant()) {
        throw new InputException(
            "Column "
                + Wording.quote(varying.terms().get(k).name())
                + " is constant on the rows used, so its effect cannot vary.");
      }
    }
    // The columns of the largest basis, and their means at risk.
    varying.requireRoomFor(
        2.0 * Math.max(10, plan.basisSize().orElse(0)) * (varying.terms().size() + 1));
    shares = Arrays.stream(exposure).map(margin::share).toArray();
    bandwidth =
        plan.bandwidth().isEmpty()
            ? LocalLinear.chooseBandwidth(loss, shares, varying.columns(), seed, workers)
            : Math.max(1e-3, plan.bandwidth().getAsDouble() / (margin.max() - margin.min()));
  }

  LocalLinear.Profiled profile(double[][] constant, List<String> warnings) {
    LocalLinear local =
        new LocalLinear(loss, shares, varying.columns(), constant, bandwidth, workers);
    if (local.widened > 0) {
      warnings.add(
          "The window was widened at "
              + Wording.count(local.widened, "point")
              + " of "
              + Wording.quote(margin.column())
              + ", where the data are sparse.");
    }
    return local.profile(shares, varying.columns(), constant);
  }

  FunctionSelection select(double[] constantPart, SelectionPlan selection, Progress progress) {
    LinYingLoss given = loss.given(constantPart);
    IntFunction<FunctionBasis> basis =
        size -> FunctionBasis.of(margin, exposure, varying.outcome().standing(), size, workers);
    int size =
        plan.basisSize()
            .orElseGet(
                () -> FunctionSelection.chooseBasisSize(given, basis, varying.columns(), workers));
    return FunctionSelection.of(
        given,
        basis.apply(size),
        varying.columns(),
        Stream.concat(Stream.of(margin.column()), varying.terms().stream().map(Term::effect))
            .toList(),
        selection,
        selection.selects() ? plan.lambdas() : selection.grid(),
        seed,
        workers,
        progress);
  }

  /** What takes a function from the standardized scale to the data's. */
  private double unit(int function) {
    return loss.rate / (function == 0 ? 1 : varying.scalings().get(function - 1).scale());
  }

  VaryingEffects effects(FunctionSelection found) {
    IntFunction<double[]> coefficients =
        f -> Vectors.scaled(found.basis().onSplines(f, found.coefficients()), unit(f));
    return new VaryingEffects(
        found.basis().splines(),
        coefficients.apply(0),
        IntStream.range(0, varying.terms().size())
            .filter(k -> found.selected(k + 1))
            .mapToObj(
                k ->
                    new VaryingEffects.Varying(
                        varying.terms().get(k),
                        varying.scalings().get(k).mean(),
                        coefficients.apply(k + 1)))
            .toList());
  }

  AdditiveFit fit(PathFit path, FunctionSelection found, double[][] constant) {
    Optional<double[][]> covariance = found.covariance(constant, workers);
    double z = Distributions.normalCriticalValue(path.model().provenance().level());
    Solution solution = found.selection().solution();
    List<AdditiveFit.Function> functions =
        IntStream.rangeClosed(0, varying.terms().size())
            .mapToObj(
                f -> {
                  String name = f == 0 ? margin.column() : varying.terms().get(f - 1).name();
                  return new AdditiveFit.Function(
                      name,
                      found.selected(f),
                      Arrays.stream(Vectors.grid(margin.min(), margin.max(), CURVE_POINTS))
                          .mapToObj(
                              x -> {
                                double[] row =
                                    Vectors.select(
                                        found.basis().row(f, x, found.problem().columns().length),
                                        solution.columns());
                                double estimate =
                                    unit(f) * Vectors.dot(row, solution.values()) + 0.0;
                                double reach =
                                    covariance
                                        .filter(v -> found.selected(f))
                                        .map(
                                            v ->
                                                z
                                                    * unit(f)
                                                    * Math.sqrt(Matrices.quadraticForm(v, row)))
                                        .orElse(Double.NaN);
                                return new CurveValue(
                                    name,
                                    x,
                                    Double.NaN,
                                    estimate,
                                    estimate - reach,
                                    estimate + reach);
                              })
                          .toList());
                })
            .toList();
    return new AdditiveFit(
        path,
        functions,
        bandwidth * (margin.max() - margin.min()),
        found.basis().size(),
        solution.lambda(),
        Vectors.select(exposure, IndexSort.evenlySpaced(exposure, SPREAD_POINTS)));
  }
}
