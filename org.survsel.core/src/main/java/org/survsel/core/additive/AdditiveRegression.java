package org.survsel.core.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoefficientList;
import org.survsel.core.cox.Estimates;
import org.survsel.core.cox.SelectionPlan;
import org.survsel.core.cox.TermSelection;
import org.survsel.core.design.Design;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Outcome;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/**
 * The hazard h0(t) + a'V + b(W)'Z + g(W): Lin and Ying's model or, with an exposure W, Ma and
 * Luo's.
 */
public record AdditiveRegression(
    Formula formula, double level, SelectionPlan plan, VaryingPlan varying) {
  /** What the intervals of time and the drift of the baseline hold. */
  private static final int TIME_VECTORS = 6;

  public AdditiveFit fit(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    progress.report(0, "Coding the table");
    Design whole = Design.of(table, formula, plan::admit, warnings, workers);
    whole.requireRoomFor(TIME_VECTORS);
    Design constant = whole.only(term -> !varying.columns().contains(term.effect()));
    LinYingLoss loss = LinYingLoss.of(whole.outcome(), formula.roles().time());
    if (formula.roles().smooth().isEmpty()) {
      return constantEffects(constant, loss, warnings, workers, progress);
    }
    progress.report(0.05, "Profiling out the curves");
    VaryingPart part =
        new VaryingPart(
            whole.only(term -> varying.columns().contains(term.effect())),
            table.column(formula.roles().smooth().get(0)),
            loss,
            varying,
            plan.seed(),
            workers);
    LocalLinear.Profiled profiled = part.profile(constant.columns(), warnings);
    TermSelection selection =
        TermSelection.of(
            constant.withColumns(profiled.columns()),
            loss.given(profiled.offset()),
            plan,
            null,
            workers,
            progress.part(0.4, 0.6));
    Estimates estimates = estimates(selection, warnings, workers);
    double[][] kept = Matrices.columns(constant.columns(), estimates.selected());
    FunctionSelection found =
        part.select(
            Matrices.combine(new double[loss.rows()], kept, estimates.beta()),
            plan,
            progress.part(0.6, 0.95));
    String stopped = found.selection().path().stopReason();
    if (stopped != null) {
      warnings.add(
          "The path of the functions ends early, because "
              + stopped
              + ". They are chosen from the solved part.");
    }
    FittedModel model =
        model(
            constant,
            loss,
            selection,
            estimates,
            found.problem().linearPredictor(found.selection().solution()),
            part.effects(found),
            warnings,
            workers);
    return part.fit(selection.fit(model, new double[0], workers), found, kept);
  }

  private AdditiveFit constantEffects(
      Design constant,
      LinYingLoss loss,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    TermSelection selection =
        TermSelection.of(
            constant,
            loss.preparedFor(constant.columns(), workers),
            plan,
            null,
            workers,
            progress.part(0.1, 0.9));
    Estimates estimates = estimates(selection, warnings, workers);
    FittedModel model =
        model(
            constant, loss, selection, estimates, new double[loss.rows()], null, warnings, workers);
    return new AdditiveFit(
        selection.fit(model, new double[0], workers),
        List.of(),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        new double[0]);
  }

  private static Estimates estimates(
      TermSelection selection, List<String> warnings, Workers workers) {
    warnings.addAll(selection.warnings());
    return selection.estimates(warnings, workers);
  }

  private FittedModel model(
      Design design,
      LinYingLoss loss,
      TermSelection selection,
      Estimates standardized,
      double[] curves,
      @Nullable VaryingEffects effects,
      List<String> warnings,
      Workers workers) {
    Estimates estimates = standardized.times(loss.rate);
    double[] excess = estimates.linearPredictor(design, Vectors.scaled(curves, loss.rate));
    List<Coefficient> coefficients = CoefficientList.of(design, estimates, level);
    warnings.addAll(CoefficientList.warnings(coefficients));
    TimeAtRisk time = loss.time;
    double[] mean = time.means(excess);
    List<Baseline> baselines = new ArrayList<>();
    double[][] drifts = new double[time.bounds.length - 1][];
    for (int s = 0; s < drifts.length; s++) {
      int from = time.bounds[s];
      int count = time.bounds[s + 1] - from;
      double[] jumps =
          Vectors.of(
              count,
              t -> time.events[from + t] > 0 ? time.events[from + t] / time.atRisk[from + t] : 0);
      int[] steps = Vectors.where(count, t -> jumps[t] > 0);
      double[] logHazard =
          Arrays.stream(Vectors.select(Vectors.runningSums(jumps), steps)).map(Math::log).toArray();
      baselines.add(
          new Baseline(
              Vectors.of(steps.length, k -> time.end[from + steps[k]]),
              logHazard,
              time.end[from + count - 1],
              null));
      drifts[s] =
          Vectors.select(
              Vectors.runningSums(Vectors.of(count, t -> mean[from + t] * time.length[from + t])),
              steps);
    }
    Outcome outcome = design.outcome();
    FitStatistics statistics =
        new FitStatistics(
            outcome.rows(),
            outcome.eventRows(),
            design.sample().rowsDropped(),
            Double.NaN,
            Double.NaN,
            Concordance.harrell(outcome, excess, workers),
            estimates.infinite().length == 0);
    return new FittedModel(
        new Provenance("additive", "none", "sandwich", level, false, selection.tuned()),
        statistics,
        warnings,
        design.roles(),
        design.variables(),
        coefficients,
        estimates.covarianceOf(design),
        design.sample().strata(),
        baselines,
        null,
        null,
        new AdditiveHazard(drifts, effects));
  }
}
