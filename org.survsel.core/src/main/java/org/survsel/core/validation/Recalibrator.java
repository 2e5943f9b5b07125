package org.survsel.core.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Factor;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.cox.CoxBaseline;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.Estimates;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.metrics.ScoredRows;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Covariance;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.History;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.modelfile.ModelFormat;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Strata;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * Adapts a model to another table: Cox's regression on its linear predictor, as an offset or as the
 * one covariate.
 */
public final class Recalibrator {
  private final FittedModel model;
  private final boolean withSlope;
  private final Workers workers;
  private final Design design;
  private final RowPredictor predictor;

  /** By the table's row; all 0 unless the model knows every row's cluster. */
  private final double[] logFrailty;

  private final boolean keepsFrailties;

  /** One cause on the new rows. */
  private record Fitted(double slope, List<Baseline> baselines, FitStatistics statistics) {}

  private Recalibrator(FittedModel model, Roles roles, Table table, boolean withSlope, Task task) {
    Require.that(
        !model.hazard().extrapolates(),
        "A parametric model cannot be recalibrated: a baseline from these rows would end with their"
            + " follow-up.",
        "Fit it again on these rows.");
    Require.that(
        model.hazard().multiplicative(),
        "An additive model cannot be recalibrated: its effects are rates of their own, and no"
            + " factors on a baseline.",
        "Fit it again on these rows.");
    this.model = model;
    this.withSlope = withSlope;
    workers = task.workers();
    ScoredRows rows = ScoredRows.of(model, roles, table, Task.quiet(workers));
    Sample all = rows.sample();
    Outcome outcome = all.outcome().select(rows.kept());
    // A stratum may have lost all its rows.
    int[] stratum = IndexSort.denseRanks(Vectors.of(outcome.rows(), i -> outcome.stratum()[i]));
    Strata strata =
        new Strata(
            all.strata().variables(),
            Arrays.stream(Factor.examples(stratum))
                .mapToObj(i -> all.strata().combinations().get(outcome.stratum()[i]))
                .toList());
    Sample sample =
        new Sample(
            all.table(),
            rows.positions(),
            all.rowsDropped() + all.rows().length - outcome.rows(),
            new Outcome(
                outcome.start(),
                outcome.stop(),
                outcome.event(),
                outcome.weight(),
                outcome.offset(),
                stratum,
                outcome.study()),
            Vectors.select(all.cause(), rows.kept()),
            strata,
            all.events());
    Formula formula =
        Formula.of(roles, List.of())
            .with(
                model.changesWithTime() ? model.requireRecipe().formula().periods() : Periods.NONE);
    Design whole =
        new Design(
            formula, sample, List.of(), List.of(), List.of(), new double[0][], Set.of(), List.of());
    design =
        PeriodCoding.split(
            model.hazard() instanceof SubdistributionHazard ? whole.forSubdistribution() : whole);
    predictor = new RowPredictor(model, sample.table().schema(), true);
    logFrailty =
        model.hazard() instanceof FrailtyHazard frailty
            ? frailty.ofRows(sample.table(), sample.rows(), model.roles())
            : new double[sample.tableRows()];
    keepsFrailties =
        model.hazard() instanceof FrailtyHazard && !Double.isNaN(Vectors.sum(logFrailty));
    if (!keepsFrailties) {
      Arrays.fill(logFrailty, 0);
    }
    if (model.hazard() instanceof FrailtyHazard && !keepsFrailties) {
      task.warnings()
          .add(
              "The rows lie in clusters that the model does not know, so the recalibrated model has"
                  + " no frailties.");
    }
  }

  /** {@code roles} are the outcome columns of the table, which the new model takes for its own. */
  public static FittedModel of(
      FittedModel model, Roles roles, Table table, boolean withSlope, Task task) {
    task.report(0.9, "Recalibrating");
    return new Recalibrator(model, roles, table, withSlope, task).recalibrated();
  }

  private Fitted fit(int cause) {
    Design own = cause == 0 ? design : design.forCause(cause + 1);
    Outcome outcome = own.outcome();
    Sample sample = own.sample();
    List<Term.Period> periods = model.periods();
    Require.that(
        outcome.eventRows() > 0,
        "No row has an event of one of the model's competing causes, so its hazard cannot be"
            + " recalibrated.");
    double[] effects =
        Vectors.of(
            outcome.rows(),
            i ->
                predictor
                    .effects(sample.table().row(sample.rows()[i]))[cause][
                    IntStream.range(0, periods.size())
                        .filter(p -> outcome.liesIn(periods.get(p), i))
                        .findFirst()
                        .orElseThrow()]);
    double[] frailties = Vectors.select(logFrailty, sample.rows());
    CoxLoss loss =
        CoxLoss.of(outcome, Objects.requireNonNullElse(model.provenance().ties(), TieMethod.EFRON));
    double[] predictors = Vectors.plus(effects, 1, frailties);
    double slope =
        withSlope && Vectors.maxAbs(predictors) > 0
            ? new LossFunction(loss, new double[][] {predictors}, workers)
                .minimum()
                .filter(Newton.State::converged)
                .orElseThrow(
                    () ->
                        new InputException(
                            "These rows give the linear predictor no finite slope.",
                            "Recalibrate the baseline alone.",
                            Setting.RECALIBRATE))
                .x()[0]
            : 1;
    CoxBaseline baseline =
        new CoxBaseline(
            own,
            loss.sets(),
            new Estimates(new int[0], new int[0], new double[0], null, new int[0], null),
            Vectors.plus(outcome.offset(), slope, predictors));
    return new Fitted(slope, baseline.baselines(false, workers), baseline.statistics(workers));
  }

  private static List<Coefficient> scaled(List<Coefficient> coefficients, double slope) {
    return coefficients.stream().map(each -> each.times(slope)).toList();
  }

  private Hazard hazard(Fitted own) {
    if (model.hazard() instanceof CauseSpecificHazard causes) {
      List<String> names = design.sample().events().competing();
      return new CauseSpecificHazard(
          own.baselines(),
          IntStream.range(0, causes.others().size())
              .mapToObj(
                  c -> {
                    CauseSpecificHazard.Cause cause = causes.others().get(c);
                    Require.that(
                        names.size() == causes.others().size(),
                        "The table must have as many competing causes as the model.");
                    Fitted other = fit(c + 1);
                    return new CauseSpecificHazard.Cause(
                        names.get(c),
                        scaled(cause.coefficients(), other.slope()),
                        other.baselines());
                  })
              .toList());
    }
    if (model.hazard() instanceof FrailtyHazard frailty && keepsFrailties) {
      return new FrailtyHazard(
          own.baselines(),
          frailty.variance(),
          frailty.clusters(),
          Vectors.scaled(frailty.logFrailty(), own.slope()));
    }
    return model.hazard() instanceof SubdistributionHazard
        ? new SubdistributionHazard(own.baselines())
        : new CoxHazard(
            own.baselines(), model.smooth().map(smooth -> smooth.times(own.slope())).orElse(null));
  }

  private FittedModel recalibrated() {
    Fitted own = fit(0);
    Sample sample = design.sample();
    Roles given = design.roles();
    boolean clustered =
        keepsFrailties
            || (model.roles().cluster() != null
                && sample.table().schema().contains(String.valueOf(model.roles().cluster())));
    Roles roles =
        given
            .with(given.recording().withEventValues(sample.events().values()))
            .with(clustered ? model.roles().cluster() : null, given.smooth());
    return new FittedModel(
        recipe(roles),
        model.provenance(),
        own.statistics(),
        List.of(),
        List.of(),
        roles,
        model.variables(),
        model.spreads(),
        scaled(model.coefficients(), own.slope()),
        new Covariance(
            model.covariance().terms(),
            Arrays.stream(model.covariance().values())
                .map(row -> Vectors.scaled(row, own.slope() * own.slope()))
                .toArray(double[][]::new)),
        sample.strata(),
        hazard(own),
        model.imputation(),
        new History(
            History.summarize(model.variablesRead(), sample, workers),
            new History.Recalibrated(
                ModelFormat.checksum(model), withSlope ? own.slope() : Double.NaN)));
  }

  /**
   * It tells how the new table is read. A frailty model that has lost its clusters is a plain one.
   */
  private @Nullable Recipe recipe(Roles roles) {
    Recipe parent = model.recipe();
    if (parent == null) {
      return null;
    }
    Estimator estimator =
        parent.estimator() instanceof Estimator.Frailty frailty && roles.cluster() == null
            ? new Estimator.Path(frailty.selection())
            : parent.estimator();
    Roles competing =
        roles.with(
            roles
                .recording()
                .withCompeting(
                    model.inputs().competing() ? design.sample().events().competing() : List.of()));
    Require.that(
        competing.equals(roles),
        "A model is recalibrated to an outcome with competing events only if it has them itself.");
    return new Recipe(
        parent
            .formula()
            .only(model.neededVariables().stream().map(Variable::column).toList(), roles),
        parent.ties(),
        parent.level(),
        parent.seed(),
        estimator);
  }
}
