package org.survsel.core.additive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.Table;

/**
 * The hazard h0(t) + a'V + b(W)'Z + g(W): Lin and Ying's model or, with an exposure W, Ma and
 * Luo's.
 */
public record AdditiveRegression(Recipe recipe, Estimator.Additive estimator) implements Fitter {
  /** What the intervals of time and the drift of the baseline hold. */
  private static final int TIME_VECTORS = 6;

  /** A model, and the way from its path to its curves with their bands. */
  private record Fitted(
      FittedModel model,
      TermSelection selection,
      double rate,
      Function<PathFit, AdditiveFit> withCurves) {}

  /** The constant coefficients, on the scale of the loss. */
  private record Constants(
      Design design, LinYingLoss loss, TermSelection selection, Estimates estimates) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, workers, progress).model();
  }

  /** The model with its path, and each function with its band. */
  public AdditiveFit analyse(
      Table table, InferenceRule inference, Workers workers, Progress progress) {
    Fitted fitted = estimate(table, workers, progress);
    return fitted
        .withCurves()
        .apply(
            fitted
                .selection()
                .fit(fitted.model(), workers)
                .with(
                    Candidates.of(fitted.selection(), fitted.rate()),
                    inference,
                    workers,
                    progress.part(0.95, 1)));
  }

  private Fitted estimate(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    List<String> varying = estimator.varying().columns();
    progress.report(0, "Coding the table");
    Design whole =
        Design.of(
            table,
            recipe.formula(),
            Sample.Pieces.JOINED,
            estimator.selection()::admit,
            warnings,
            workers);
    whole.requireRoomFor(TIME_VECTORS);
    Design constant = whole.only(term -> !varying.contains(term.effect()));
    LinYingLoss loss = LinYingLoss.of(whole.outcome(), whole.roles().time());
    if (whole.roles().smooth().isEmpty()) {
      Constants constants =
          select(
              constant,
              constant.columns(),
              loss.preparedFor(constant.columns(), workers),
              warnings,
              workers,
              progress.part(0.1, 0.9));
      return new Fitted(
          model(constants, new double[loss.rows()], null, warnings, workers),
          constants.selection(),
          constants.loss().rate,
          path ->
              new AdditiveFit(path, List.of(), Double.NaN, Double.NaN, Double.NaN, new double[0]));
    }
    progress.report(0.05, "Profiling out the curves");
    VaryingPart part =
        new VaryingPart(
            whole.only(term -> varying.contains(term.effect())),
            whole.roles().smooth().get(0),
            loss,
            estimator.varying(),
            recipe.seed(),
            workers);
    return withExposure(constant, loss, part, warnings, workers, progress);
  }

  private Fitted withExposure(
      Design constant,
      LinYingLoss loss,
      VaryingPart part,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    LocalLinear.Profiled profiled = part.profile(constant.columns(), warnings);
    Constants constants =
        select(
            constant,
            profiled.columns(),
            loss.given(profiled.offset()),
            warnings,
            workers,
            progress.part(0.4, 0.6));
    double[][] kept = Matrices.columns(constant.columns(), constants.estimates().selected());
    FunctionSelection found =
        part.select(
            Matrices.combine(new double[loss.rows()], kept, constants.estimates().beta()),
            estimator.selection(),
            progress.part(0.6, 0.95));
    String stopped = found.selection().path().stopReason();
    if (stopped != null) {
      warnings.add(
          "The path of the functions ends early, because "
              + stopped
              + ". They are chosen from the solved part.");
    }
    double[] curves = found.problem().linearPredictor(found.selection().solution());
    return new Fitted(
        model(constants, curves, part.effects(found), warnings, workers),
        constants.selection(),
        constants.loss().rate,
        path -> part.fit(path, found, kept));
  }

  /** {@code columns} are the design's, or what the curves leave of them. */
  private Constants select(
      Design design,
      double[][] columns,
      LinYingLoss loss,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    TermSelection selection =
        TermSelection.of(
            design.withColumns(columns),
            loss,
            estimator.selection(),
            recipe.seed(),
            workers,
            progress);
    SelectedModel selected = SelectedModel.of(selection, warnings, workers);
    return new Constants(design, loss, selected.selection(), selected.estimates());
  }

  private FittedModel model(
      Constants constants,
      double[] curves,
      @Nullable VaryingEffects effects,
      List<String> warnings,
      Workers workers) {
    Design design = constants.design();
    double rate = constants.loss().rate;
    Estimates estimates = constants.estimates().times(rate);
    double[] excess = estimates.linearPredictor(design, Vectors.scaled(curves, rate));
    boolean converged = estimates.infinite().length == 0;
    return new ModelAssembly(
            recipe, design, estimates, constants.selection().provenance(recipe, false))
        .model(
            AdditiveBaseline.hazard(constants.loss().time, excess, effects),
            FitStatistics.of(design.sample(), excess, Double.NaN, Double.NaN, converged, workers),
            warnings);
  }
}
