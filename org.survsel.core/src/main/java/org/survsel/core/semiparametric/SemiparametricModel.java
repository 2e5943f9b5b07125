package org.survsel.core.semiparametric;

import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxBaseline;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.CoxModel;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.message.Once;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Features;
import org.survsel.core.table.InputException;

/**
 * Du, Ma and Liang (2010): the hazard h0(t) exp(b'U + eta(W)), with b selected by a penalty and eta
 * a smoothing-spline ANOVA. Smoothing and selection alternate until the selected terms stay.
 */
public record SemiparametricModel(Recipe recipe, SmoothPlan smooth)
    implements HazardModel<SmoothFit> {
  private static final int MAX_ROUNDS = 5;
  private static final int SPREAD_POINTS = 200;
  private static final int FEATURES_PER_SUBSPACE = 50;

  /** A feature that the penalty shrinks to less than this share is left out. */
  private static final double LEAST_SHARE_KEPT = 1e-3;

  /** With fewer events than this for each linear term, smoothing is chosen with them held. */
  private static final int EVENTS_PER_FREE_TERM = 3;

  private record Round(SmoothingSearch.Choice choice, Features features, TermSelection selection) {}

  /** The fit of one imputation, with its smooth part on the rows and the mean of that. */
  private record Curved(
      FittedTerms fit, SmoothLoss loss, SmoothLoss.Profiled point, double[] eta, double centre) {
    static Curved of(FittedTerms fit) {
      SmoothLoss loss = (SmoothLoss) fit.objective().loss();
      SmoothLoss.Profiled point = (SmoothLoss.Profiled) fit.point();
      double[] eta = Matrices.times(loss.columns(), point.coefficients);
      return new Curved(
          fit, loss, point, eta, Vectors.dot(eta, loss.outcome().standing()) / loss.size());
    }
  }

  /** An array for each smooth column. */
  private static double[][] values(Design design) {
    return design.roles().smooth().stream()
        .map(name -> design.sample().numbers(name))
        .toArray(double[][]::new);
  }

  @Override
  public Objective objective(Design design, Workers workers) {
    return new CoxModel(recipe).objective(design, workers);
  }

  private Objective objective(Design design, Features features, Workers workers) {
    double[][] values = values(design);
    double[][] columns =
        Matrices.join(
            Features.linearColumns(features.basis(), values), features.columns(values, workers));
    return new Objective(
        design,
        new SmoothLoss(
            CoxLoss.of(design.outcome(), recipe.ties()),
            columns,
            Vectors.of(columns.length, j -> j < features.weights().length ? 0 : 1),
            workers));
  }

  @Override
  public Choice<SmoothFit> choose(Design design, Task task) {
    List<String> names = design.roles().smooth();
    double[][] values = values(design);
    AnovaBasis basis = Knots.basis(smooth, names, values, design.outcome(), recipe.seed());
    // The features of the search and of the fit, and the means of one of them at the event times.
    double features =
        Math.min(basis.knotCount(), FEATURES_PER_SUBSPACE)
            * (names.size() + 3.0 * smooth.interactions().size());
    design.requireRoomFor(3 * features + 8 * features * features / design.outcome().rows());
    CoxLoss cox = CoxLoss.of(design.outcome(), recipe.ties());
    requireDistinctEffects(basis, values, cox, task.workers());
    Round round =
        alternate(
            design,
            basis,
            new SmoothingSearch(basis, values, cox, smooth, task.workers()),
            cox,
            task);
    return new Choice<>(
        round.selection(),
        each -> objective(each, round.features(), task.workers()),
        fits -> complete(fits.map(Curved::of), round, task));
  }

  private Round alternate(
      Design design, AnovaBasis basis, SmoothingSearch search, CoxLoss cox, Task task) {
    int[] terms = Vectors.indices(design.terms().size());
    double[] linear = new double[cox.rows()];
    for (int rounds = 1; ; rounds++) {
      Task part = task.part(1 - Math.scalb(2.0, -rounds), 1 - Math.scalb(1.0, -rounds));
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
      TermSelection selection =
          TermSelection.of(objective(design, features, task.workers()), recipe, part);
      if (Arrays.equals(terms, selection.terms())
          || smooth.smoothing().length > 0
          || rounds == MAX_ROUNDS) {
        return new Round(choice, features, selection);
      }
      terms = selection.terms();
      linear = selection.linearPredictor();
    }
  }

  private Completion<SmoothFit> complete(Imputations<Curved> fits, Round round, Task task) {
    Workers workers = task.workers();
    boolean converged = fits.all().stream().allMatch(each -> each.point().converged);
    if (!converged) {
      task.warnings().add("The fit has not converged: a smooth term may order the event times.");
    }
    Features features = round.features();
    int effects = features.weights().length;
    double[] mean = fits.means(each -> each.point().coefficients);
    SmoothFunction function =
        new SmoothFunction(
            features.basis(),
            features.weights(),
            Arrays.copyOf(mean, effects),
            Matrices.combine(
                new double[features.basis().knotCount()],
                features.rotation(),
                Arrays.copyOfRange(mean, effects, mean.length)),
            fits.mean(Curved::centre));
    Imputations<CoxBaseline> baselines =
        fits.map(
            each ->
                new CoxBaseline(
                    each.fit().design(),
                    each.loss().sets(),
                    each.fit().estimates(),
                    Vectors.of(
                        each.eta().length,
                        i -> each.loss().outcome().offset()[i] + each.eta()[i] - each.centre())));
    FitStatistics statistics = baselines.statistics(each -> each.statistics(workers));
    Once<Imputations<Bands>> known = new Once<>(unused -> fits.map(each -> bands(each, features)));
    return new Completion<>(
        new CoxHazard(baselines.baselines(each -> each.baselines(false, workers)), function),
        statistics.with(statistics.logLikelihood(), converged),
        path -> {
          Imputations<Bands> bands = known.apply(task);
          double[][] values = bands.first().values();
          return new SmoothFit(
              path,
              workers.map(
                  effects,
                  e ->
                      component(
                          e, round, bands.curve(each -> each.of(e), recipe.level()), values)));
        },
        () -> contrasts(known.apply(task), features.basis().columns(), statistics.events()));
  }

  private SmoothContrasts contrasts(Imputations<Bands> bands, List<String> columns, int events) {
    Function<ToDoubleFunction<Term.Part>, double[]> point =
        row ->
            columns.stream()
                .mapToDouble(name -> row.applyAsDouble(new Term.Part(name, null)))
                .toArray();
    return (to, from) ->
        SmoothContrasts.pooled(
            bands.map(each -> each.between(point.apply(to), point.apply(from))),
            events,
            recipe.level());
  }

  private Bands bands(Curved each, Features features) {
    Design design = each.fit().design();
    Estimates estimates = each.fit().estimates();
    double[][] linear =
        estimates.covariance() == null
            ? new double[0][]
            : Matrices.columns(design.columns(), estimates.selected());
    double[] coefficients = each.point().coefficients;
    return new Bands(
        features,
        values(design),
        design.outcome().standing(),
        coefficients,
        each.point().posteriorVariance(linear),
        coefficients.length + linear.length,
        recipe.level());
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
              + " events.",
          "Leave it out.");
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
            Vectors.select(round.choice().penalties(), subspaces),
            1 / round.selection().objective().loss().events()),
        grid,
        Arrays.stream(margins)
            .mapToObj(m -> Vectors.select(values[m], shown))
            .toArray(double[][]::new));
  }
}
