package org.survsel.core.validation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.ScoredRows;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Covariance;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.History;
import org.survsel.core.model.NewRows;
import org.survsel.core.model.RowPredictor;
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
import org.survsel.core.selection.Refit;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * Adapts a model to another table: Cox's regression on its linear predictor, as an offset or as the
 * one covariate.
 */
public final class Recalibrator implements NewRows {
  private final FittedModel model;
  private final boolean withSlope;
  private final Workers workers;
  private final Design design;

  /** The rows as the table has them, where the design may split them by period. */
  private final Sample unsplit;

  private final RowPredictor predictor;

  /** By the table's row; all 0 unless the model knows every row's cluster. */
  private final double[] logFrailty;

  private final boolean keepsFrailties;

  /** The table's name for each of the model's competing causes, in the model's order. */
  private final Map<String, String> causeNames;

  private @Nullable Fitted ofEvent;

  /** One cause on the new rows. */
  private record Fitted(double slope, List<Baseline> baselines, FitStatistics statistics) {}

  private Recalibrator(FittedModel model, Roles roles, Table table, boolean withSlope, Task task) {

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
    unsplit = sample;
    Formula formula =
        Formula.of(roles, List.of())
            .with(
                model.changesWithTime() ? model.requireRecipe().formula().periods() : Periods.NONE);
    Design whole =
        new Design(
            formula, sample, List.of(), List.of(), List.of(), new double[0][], Set.of(), List.of());
    design =
        PeriodCoding.split(model.inputs().subdistribution() ? whole.forSubdistribution() : whole);
    predictor = new RowPredictor(model, sample.table().schema(), false);
    double[] known =
        Vectors.of(
            sample.rows().length, i -> predictor.logFrailty(sample.table().row(sample.rows()[i])));
    keepsFrailties = !Double.isNaN(Vectors.sum(known));
    logFrailty =
        keepsFrailties
            ? Vectors.scatter(known, sample.rows(), sample.tableRows())
            : new double[sample.tableRows()];
    if (model.hazard().frailties().isPresent() && !keepsFrailties) {
      task.warnings()
          .add(
              "The rows lie in clusters that the model does not know, so the recalibrated model has"
                  + " no frailties.");
    }
    causeNames =
        pairedCauses(
            model.hazard().competingCauses().stream().map(CauseSpecificHazard.Cause::name).toList(),
            sample.events().competing(),
            roles.event());
  }

  /** By name. A single cause that is left over on each side is the same under another name. */
  private static Map<String, String> pairedCauses(
      List<String> ofModel, List<String> ofTable, String column) {
    List<String> renamed = ofModel.stream().filter(name -> !ofTable.contains(name)).toList();
    List<String> unknown = ofTable.stream().filter(name -> !ofModel.contains(name)).toList();
    Require.that(
        ofModel.isEmpty() || (renamed.size() == unknown.size() && renamed.size() <= 1),
        Wording.column(
                column,
                "has the competing causes "
                    + Wording.names(ofTable)
                    + ", but those of the model are "
                    + Wording.names(ofModel)
                    + ".")
            .mendedBy(
                "Causes are paired by name, so give them the model's names.",
                Setting.COMPETING_VALUE));
    Map<String, String> names = new LinkedHashMap<>();
    ofModel.forEach(name -> names.put(name, renamed.contains(name) ? unknown.get(0) : name));
    return names;
  }

  /** {@code roles} are the outcome columns of the table, which the new model takes for its own. */
  public static FittedModel of(
      FittedModel model, Roles roles, Table table, boolean withSlope, Task task) {
    task.report(0.9, "Recalibrating");
    return new Recalibrator(model, roles, table, withSlope, task).recalibrated();
  }

  /**
   * {@code cause} is the position among the model's causes, and {@code own} has that cause as its
   * event.
   */
  private Fitted fit(int cause, Design own, String what) {
    Outcome outcome = own.outcome();
    Sample sample = own.sample();
    List<Term.Period> periods = model.periods();
    Require.that(
        outcome.eventRows() > 0, "No row has " + what + ", so its hazard cannot be recalibrated.");
    double[] effects = new double[outcome.rows()];
    for (int i = 0; i < effects.length; i++) {
      int period = 0;
      while (!outcome.liesIn(periods.get(period), i)) {
        period++;
      }
      effects[i] = predictor.effects(sample.table().row(sample.rows()[i]))[cause][period];
    }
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
    Require.that(
        slope > 0,
        "For "
            + what
            + " the model ranks these rows backwards: its slope is "
            + Wording.rounded(slope)
            + ", which would reverse every effect.",
        "Check that the columns are coded as they were in training, or fit a new model.");
    CoxBaseline baseline =
        new CoxBaseline(
            own,
            loss.sets(),
            new Estimates(new int[0], new int[0], new double[0], null, new int[0], null),
            Vectors.plus(outcome.offset(), slope, predictors));
    return new Fitted(slope, baseline.baselines(false, workers), baseline.statistics(workers));
  }

  private Fitted fitOfEvent() {
    if (ofEvent == null) {
      ofEvent = fit(0, design, "the event");
    }
    return ofEvent;
  }

  @Override
  public Refit ofEvent() {
    return new Refit(fitOfEvent().slope(), fitOfEvent().baselines());
  }

  @Override
  public Refit ofCause(String name) {
    Design own = design.forCause(design.sample().events().causeOf(nameOf(name)));
    Fitted fit =
        fit(
            1 + List.copyOf(causeNames.keySet()).indexOf(name),
            own,
            "the competing cause " + Wording.quote(nameOf(name)));
    return new Refit(fit.slope(), fit.baselines());
  }

  @Override
  public String nameOf(String cause) {
    return causeNames.getOrDefault(cause, cause);
  }

  @Override
  public boolean inKnownClusters() {
    return keepsFrailties;
  }

  private FittedModel recalibrated() {
    Hazard hazard = model.hazard().recalibrated(this);
    Fitted own = fitOfEvent();
    Sample sample = design.sample();
    Roles given = design.roles();
    Require.that(
        model.inputs().competing() || !given.recording().competes(),
        "A model is recalibrated to an outcome with competing events only if it has them itself.");
    List<String> competing =
        causeNames.isEmpty() ? sample.events().competing() : List.copyOf(causeNames.values());
    Roles roles =
        given.with(
            given.recording().withEventValues(sample.events().values()).withCompeting(competing));
    return new FittedModel(
            recipe(roles),
            model.provenance(),
            own.statistics(),
            List.of(),
            List.of(),
            roles,
            model.variables(),
            model.spreads(),
            Coefficient.times(model.coefficients(), own.slope()),
            new Covariance(
                model.covariance().terms(),
                Arrays.stream(model.covariance().values())
                    .map(row -> Vectors.scaled(row, own.slope() * own.slope()))
                    .toArray(double[][]::new)),
            sample.strata(),
            hazard,
            model.imputation(),
            History.NONE)
        .trainedOn(
            unsplit,
            model.neededVariables(),
            new History.Recalibrated(
                ModelFormat.checksum(model), withSlope ? own.slope() : Double.NaN),
            workers);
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
        roles.cluster() == null ? parent.estimator().withoutClusters() : parent.estimator();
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
