package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxBaseline;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.inference.Aliasing;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Features;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * Du, Ma and Liang (2010): the hazard h0(t) exp(b'U + eta(W)), with b selected by a penalty and eta
 * a smoothing-spline ANOVA. Smoothing and selection alternate until the selected terms stay.
 */
public record SemiparametricRegression(Recipe recipe, Estimator.Semiparametric estimator)
    implements Fitter {
  private static final int MAX_ROUNDS = 5;
  private static final int SPREAD_POINTS = 200;
  private static final int FEATURES_PER_SUBSPACE = 50;

  /** A feature that the penalty shrinks to less than this share is left out. */
  private static final double LEAST_SHARE_KEPT = 1e-3;

  /** With fewer events than this for each linear term, smoothing is chosen with them held. */
  private static final int EVENTS_PER_FREE_TERM = 3;

  private record Round(
      SmoothingSearch.Choice choice, Features features, SmoothLoss loss, TermSelection selection) {}

  /**
   * A model, and what its bands start from.
   *
   * @param values an array for each smooth column
   */
  private record Fitted(
      FittedModel model,
      double[][] values,
      Round round,
      SelectedModel selected,
      SmoothLoss.Profiled point) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, workers, progress).model();
  }

  /** The model with its path, and each smooth effect with its band. */
  public SmoothFit analyse(
      Table table, InferenceRule inference, Workers workers, Progress progress) {
    Fitted fitted = estimate(table, workers, progress);
    Round round = fitted.round();
    TermSelection selection = fitted.selected().selection();
    Estimates estimates = fitted.selected().estimates();
    Design design = selection.penalized().design();
    double[][] linear =
        estimates.covariance() == null
            ? new double[0][]
            : Matrices.columns(design.columns(), estimates.selected());
    Bands bands =
        new Bands(
            round.features(),
            fitted.point().coefficients,
            fitted.point().posteriorVariance(linear),
            fitted.point().coefficients.length + linear.length,
            recipe.level());
    double[][] values = fitted.values();
    return new SmoothFit(
        selection
            .fit(fitted.model(), workers)
            .with(Candidates.of(selection, 1), inference, workers, progress.part(0.95, 1)),
        workers.map(
            round.features().basis().effects().size(),
            e -> component(e, round, bands.of(e, values, design.outcome().standing()), values)));
  }

  private Fitted estimate(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    SmoothPlan smooth = estimator.smooth();
    progress.report(0, "Coding the table");
    Design design =
        Design.of(
            table,
            recipe.formula(),
            Sample.Pieces.JOINED,
            estimator.selection()::admit,
            warnings,
            workers);
    List<String> names = design.roles().smooth();
    double[][] values =
        names.stream().map(name -> design.sample().numbers(name)).toArray(double[][]::new);
    AnovaBasis basis = Knots.basis(smooth, names, values, design.outcome(), recipe.seed());
    // The features of the search and of the fit, and the means of one of them at the event times.
    double features =
        Math.min(basis.knotCount(), FEATURES_PER_SUBSPACE)
            * (names.size() + 3.0 * smooth.interactions().size());
    design.requireRoomFor(3 * features + 8 * features * features / design.outcome().rows());
    CoxLoss cox = new CoxLoss(new RiskSets(design.outcome(), recipe.ties()));
    requireDistinctEffects(basis, values, cox, workers);
    Round round = alternate(design, basis, values, cox, workers, progress.part(0.05, 0.9));
    progress.report(0.9, "Computing standard errors and bands");
    SelectedModel selected = SelectedModel.of(round.selection(), warnings, workers);
    TermSelection selection = selected.selection();
    Estimates estimates = selected.estimates();
    SmoothLoss.Profiled point = round.loss().at(selection.linearPredictor());
    if (!point.converged) {
      warnings.add("The fit has not converged: a smooth term may order the event times.");
    }
    double[] eta = Matrices.times(round.loss().columns(), point.coefficients);
    double centre = Vectors.dot(eta, design.outcome().standing()) / cox.size();
    int effects = basis.effects().size();
    SmoothFunction function =
        new SmoothFunction(
            basis,
            round.features().weights(),
            Arrays.copyOf(point.coefficients, effects),
            Matrices.combine(
                new double[basis.knotCount()],
                round.features().rotation(),
                Arrays.copyOfRange(point.coefficients, effects, point.coefficients.length)),
            centre);
    CoxBaseline baseline =
        new CoxBaseline(
            design,
            cox.sets(),
            estimates,
            Vectors.of(eta.length, i -> design.outcome().offset()[i] + eta[i] - centre));
    FitStatistics statistics = baseline.statistics(workers);
    FittedModel model =
        new ModelAssembly(recipe, design, estimates, selection.provenance(recipe, false))
            .model(
                new ProportionalHazard(baseline.baselines(false, workers), function),
                statistics.with(statistics.logLikelihood(), point.converged),
                warnings);
    return new Fitted(model, values, round, selected, point);
  }

  private static void requireDistinctEffects(
      AnovaBasis basis, double[][] values, CoxLoss cox, Workers workers) {
    double[][] linear = Features.linearColumns(basis, values);
    int[] kept = Aliasing.estimable(cox, linear, workers);
    List<String> lost =
        IntStream.range(0, linear.length)
            .filter(e -> Arrays.binarySearch(kept, e) < 0)
            .mapToObj(basis::name)
            .toList();
    if (!lost.isEmpty()) {
      throw new InputException(
          "The effect of "
              + Wording.names(lost)
              + " cannot be told from the other smooth terms or the strata, or there are too few"
              + " events. Leave it out.");
    }
  }

  private Round alternate(
      Design design,
      AnovaBasis basis,
      double[][] values,
      CoxLoss cox,
      Workers workers,
      Progress progress) {
    SmoothPlan smooth = estimator.smooth();
    SmoothingSearch search = new SmoothingSearch(basis, values, cox, smooth, workers);
    int[] terms = IntStream.range(0, design.terms().size()).toArray();
    double[] linear = new double[cox.rows()];
    for (int rounds = 1; ; rounds++) {
      Progress part = progress.part(1 - Math.scalb(2.0, -rounds), 1 - Math.scalb(1.0, -rounds));
      part.report(0, "Choosing the smoothing");
      SmoothingSearch.Choice choice =
          terms.length * EVENTS_PER_FREE_TERM <= cox.events()
              ? search.choose(Matrices.columns(design.columns(), terms), new double[cox.rows()])
              : search.choose(new double[0][], linear);
      double[][] weights = basis.noWeights();
      PrimitiveIterator.OfDouble penalties = Arrays.stream(choice.penalties()).iterator();
      for (double[] effect : weights) {
        Arrays.setAll(effect, s -> 1 / penalties.nextDouble());
      }
      // A feature with eigenvalue v has a variance of about v / knots, and so an information of
      // that times the events.
      Features features =
          Features.of(
              basis,
              weights,
              Features.ROUNDING,
              LEAST_SHARE_KEPT * basis.knotCount() / cox.events());
      double[][] columns =
          Matrices.join(Features.linearColumns(basis, values), features.columns(values, workers));
      SmoothLoss loss =
          new SmoothLoss(
              cox, columns, Vectors.of(columns.length, j -> j < weights.length ? 0 : 1), workers);
      TermSelection selection =
          TermSelection.of(design, loss, estimator.selection(), recipe.seed(), workers, part);
      if (Arrays.equals(terms, selection.terms())
          || smooth.smoothing().length > 0
          || rounds == MAX_ROUNDS) {
        return new Round(choice, features, loss, selection);
      }
      terms = selection.terms();
      linear = selection.linearPredictor();
    }
  }

  private static SmoothFit.Component component(
      int effect, Round round, List<CurveValue> grid, double[][] values) {
    AnovaBasis basis = round.features().basis();
    AnovaBasis.Effect each = basis.effects().get(effect);
    int from = basis.effects().stream().limit(effect).mapToInt(AnovaBasis.Effect::subspaces).sum();
    int[] subspaces = IntStream.range(from, from + each.subspaces()).toArray();
    int[] margins =
        each.interaction() ? new int[] {each.first(), each.second()} : new int[] {each.first()};
    int[] shown = IndexSort.evenlySpaced(values[each.first()], SPREAD_POINTS);
    return new SmoothFit.Component(
        basis.name(effect),
        Arrays.stream(margins).mapToObj(basis.columns()::get).toList(),
        1 + Vectors.sum(Vectors.select(round.choice().degrees(), subspaces)),
        Vectors.scaled(
            Vectors.select(round.choice().penalties(), subspaces), 1 / round.loss().events()),
        grid,
        Arrays.stream(margins)
            .mapToObj(m -> Vectors.select(values[m], shown))
            .toArray(double[][]::new));
  }
}
