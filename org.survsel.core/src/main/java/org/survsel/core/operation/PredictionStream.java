package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Caveats;
import org.survsel.core.model.Drift;
import org.survsel.core.model.Prognosis;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.output.PredictionPlan;
import org.survsel.core.report.PredictionReport;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Predicts one row after another in constant memory. For one thread and one table. */
public final class PredictionStream {
  /** The numbers for one input row; NaN where there are none. */
  public static final class Prediction {
    private final double[] appended;
    private final List<double[]> curve;

    private Prediction(double[] appended, List<double[]> curve) {
      this.appended = appended;
      this.curve = curve;
    }

    /** The cells that follow the input's own in the predictions table. */
    public double[] appended() {
      return appended;
    }

    /** The rows that go to the curves table. */
    public List<double[]> curve() {
      return curve;
    }
  }

  private final PredictionPlan plan;
  private final SurvivalModel model;
  private final Schema input;
  private final RowPredictor predictor;
  private final List<PredictionPlan.Measure> measures;
  private final List<PredictionPlan.Quantity> quantities;
  private final int[] numbersInText;
  private final double latestTime;
  private final double endOfFollowUp;
  private final PredictionReport report;
  private final Map<String, Long> faults = new TreeMap<>();
  private final Caveats caveats;
  private final Drift drift;
  private final int contributions;
  private long rows;
  private long pastFollowUp;
  private long endless;

  PredictionStream(PredictionPlan plan, SurvivalModel model, Schema input) {
    Require.that(
        !plan.needsFamily() || model.fitted().extrapolates(),
        "The mean and the quantiles need the whole curve, and this model ends with its follow-up.",
        "Use the restricted mean, or the Parametric Survival Learner.");
    this.plan = plan;
    this.model = model;
    this.input = input;
    this.predictor = new RowPredictor(model.fitted(), input, plan.marginal());
    this.caveats = new Caveats(model.fitted(), input);
    this.drift = new Drift(model.fitted(), input);
    this.contributions = plan.explained(model.fitted().inputs()).size();
    this.measures = plan.measures(model.fitted().inputs());
    this.quantities = plan.quantities(true, model.fitted().inputs());
    this.numbersInText =
        Stream.concat(
                model.spec().inputs().numericColumns().stream(),
                Stream.ofNullable(plan.givenColumn()))
            .filter(name -> input.typeOf(name) == ColumnType.TEXT)
            .mapToInt(input::indexOf)
            .toArray();
    this.latestTime = Math.max(Vectors.maxAbs(plan.times()), Vectors.maxAbs(plan.horizons()));
    this.endOfFollowUp = model.fitted().endOfFollowUp();
    this.report = new PredictionReport(model.fitted(), plan.times());
  }

  public Schema predictionSchema() {
    return plan.predictionSchema(input, model.fitted().inputs());
  }

  public Schema curveSchema() {
    return plan.curveSchema(model.fitted().inputs());
  }

  public Prediction predict(Row row) {
    for (int column : numbersInText) {
      String text = row.text(column);
      String name = input.fields().get(column).name();
      if (text != null
          && Double.isNaN(TextColumns.number(text))
          && !Cells.isMissingNumber(text)
          && !model.fitted().roles().recording().missingCodes().of(name).marks(text)) {
        throw new InputException(CellChecks.notANumber(name, rows, text));
      }
    }
    double given = given(row);
    Prognosis prognosis = predictor.predict(row, Double.isNaN(given) ? 0 : given);
    if (Double.isNaN(given) && prognosis.curve().isPresent()) {
      prognosis =
          Prognosis.without(
              prognosis.linearPredictor(),
              "a missing value in " + Wording.quote(String.valueOf(plan.givenColumn())));
    }
    rows++;
    report.add(prognosis);
    caveats.add(row, prognosis);
    drift.add(row, 1);
    double[] appended =
        new double[measures.size() + (model.fitted().imputation() == null ? 1 : 2) + contributions];
    Arrays.fill(appended, prognosis.filled());
    Arrays.fill(appended, 0, measures.size() + 1, Double.NaN);
    appended[0] = prognosis.linearPredictor();
    if (contributions > 0) {
      System.arraycopy(
          predictor.contributions(row, prognosis.linearPredictor()),
          0,
          appended,
          appended.length - contributions,
          contributions);
    }
    if (prognosis.curve().isEmpty()) {
      faults.merge(prognosis.fault(), 1L, Long::sum);
      return new Prediction(appended, List.of());
    }
    SurvivalCurve curve = prognosis.curve().get();
    for (int m = 0; m < measures.size(); m++) {
      appended[m + 1] = measures.get(m).value().applyAsDouble(curve);
    }
    pastFollowUp += Math.max(latestOf(appended), given) > curve.endOfFollowUp() ? 1 : 0;
    endless += lifetimes(appended).anyMatch(Double::isNaN) ? 1 : 0;
    return new Prediction(appended, plan.curvePoints() == 0 ? List.of() : points(curve));
  }

  /** A parametric model's median, quantiles and mean, which come first. */
  private DoubleStream lifetimes(double[] appended) {
    return model.fitted().extrapolates()
        ? Arrays.stream(appended, 1, 2 + plan.quantiles().length + (plan.mean() ? 1 : 0))
        : DoubleStream.empty();
  }

  private double latestOf(double[] appended) {
    return plan.mean()
        ? Double.POSITIVE_INFINITY
        : lifetimes(appended).filter(Double::isFinite).reduce(latestTime, Math::max);
  }

  private double given(Row row) {
    String column = plan.givenColumn();
    double given = column == null ? plan.given() : row.number(input.indexOf(column));
    if (given < 0) {
      throw new InputException(
          Wording.cell(String.valueOf(column), rows, "the time already survived is negative."));
    }
    return given;
  }

  private List<double[]> points(SurvivalCurve curve) {
    return IntStream.range(0, plan.curvePoints())
        .mapToObj(
            k -> {
              double time = endOfFollowUp * (k / (plan.curvePoints() - 1.0));
              return DoubleStream.concat(
                      DoubleStream.of((double) rows, time),
                      quantities.stream()
                          .mapToDouble(
                              quantity -> quantity.value().apply(curve).applyAsDouble(time)))
                  .toArray();
            })
        .toList();
  }

  /** The warnings and the report for the rows so far. The result holds no tables. */
  public Result finish() {
    return finish(Map.of());
  }

  Result finish(Map<String, Table> tables) {
    Warnings warnings = new Warnings();
    model.cautions().forEach(warnings::add);
    String advice =
        plan.given() > 0 || plan.givenColumn() != null
            ? ""
            : "For rows that are known to have reached their start, give that column as the time"
                + " already survived.";
    model
        .assumption()
        .ifPresent(assumption -> warnings.add(assumption, advice, Setting.GIVEN_COLUMN));
    long unpredicted = faults.values().stream().mapToLong(Long::longValue).sum();
    if (unpredicted > 0) {
      warnings.add(
          "No survival prediction for "
              + unpredicted
              + " of "
              + rows
              + " rows: "
              + Wording.list(
                  faults.entrySet().stream()
                      .map(fault -> fault.getValue() + " with " + fault.getKey())
                      .toList())
              + ".");
    }
    caveats.warn(warnings);
    if (pastFollowUp > 0) {
      warnings.add(
          "For "
              + Wording.count(pastFollowUp, "row")
              + " a time lies past the model's follow-up, which ends at "
              + Wording.rounded(endOfFollowUp)
              + (model.fitted().baselines().size() > 1 ? " or sooner, by stratum" : "")
              + (model.fitted().extrapolates()
                  ? ". There the prediction rests on the family alone."
                  : ". Those cells are missing."));
    }
    if (endless > 0) {
      warnings.add(
          "For "
              + Wording.count(endless, "row")
              + " survival falls so slowly that the mean or a quantile does not exist. Those cells"
              + " are missing.",
          "Use the restricted mean, or another family.");
    }
    return new Result(null, tables, report.finish(drift), warnings);
  }
}
