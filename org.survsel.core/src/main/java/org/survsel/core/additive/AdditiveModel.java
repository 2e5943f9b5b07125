package org.survsel.core.additive;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.message.Task;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VaryingPlan;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.TermSelection;

/**
 * The hazard h0(t) + a'V + b(W)'Z + g(W): Lin and Ying's model or, with an exposure W, Ma and
 * Luo's.
 */
public record AdditiveModel(Recipe recipe, VaryingPlan plan) implements HazardModel<AdditiveFit> {
  /** What the intervals of time and the drift of the baseline hold. */
  private static final int TIME_VECTORS = 6;

  @Override
  public Objective objective(Design design, Workers workers) {
    LinYingLoss loss = LinYingLoss.of(design);
    return new Objective(design, design.columns(), loss, loss.rate);
  }

  @Override
  public Choice<AdditiveFit> choose(Design design, Task task) {
    Workers workers = task.workers();
    design.requireRoomFor(TIME_VECTORS);
    if (design.roles().smooth().isEmpty()) {
      LinYingLoss loss = LinYingLoss.of(design).preparedFor(design.columns(), workers);
      return new Choice<>(
          TermSelection.of(new Objective(design, design.columns(), loss, loss.rate), recipe, task),
          each -> objective(each, workers),
          fits ->
              complete(
                  fits.map(fit -> new Excess(fit, new double[fit.design().outcome().rows()])),
                  null,
                  path ->
                      new AdditiveFit(
                          path, List.of(), Double.NaN, Double.NaN, Double.NaN, new double[0]),
                  () -> SmoothContrasts.NONE,
                  workers));
    }
    task.report(0, "Profiling out the curves");
    VaryingPart part = new VaryingPart(design, recipe, plan, task);
    return new Choice<>(
        TermSelection.of(part.profile(design), recipe, task.part(0.4, 0.7)),
        part::profile,
        fits -> {
          VaryingPart.Functions functions = part.select(fits, task.part(1, 1));
          return complete(
              functions.each().map(each -> new Excess(each.fit(), functions.onRows(each))),
              functions.effects(),
              functions::describe,
              functions::contrasts,
              workers);
        });
  }

  /**
   * One imputation's constant coefficients, and what the curves give each row on the scale of the
   * loss.
   */
  private record Excess(FittedTerms fit, double[] curves) {}

  private static Completion<AdditiveFit> complete(
      Imputations<Excess> fits,
      @Nullable VaryingEffects effects,
      Function<PathFit, AdditiveFit> details,
      Supplier<SmoothContrasts> contrasts,
      Workers workers) {
    Objective first = fits.first().fit().objective();
    double rate = first.unit();
    Imputations<double[]> excess =
        fits.map(
            each ->
                each.fit()
                    .estimates()
                    .times(rate)
                    .linearPredictor(each.fit().design(), Vectors.scaled(each.curves(), rate)));
    boolean converged =
        fits.all().stream().allMatch(each -> each.fit().estimates().infinite().length == 0);
    return new Completion<>(
        AdditiveBaseline.hazard(
            ((LinYingLoss) first.loss()).time, excess.means(each -> each), effects),
        excess.statistics(
            each ->
                FitStatistics.of(
                    first.design().sample(), each, Double.NaN, Double.NaN, converged, workers)),
        details,
        contrasts);
  }
}
