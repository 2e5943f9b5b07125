package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Evaluator;
import org.survsel.core.metrics.Requirement;
import org.survsel.core.metrics.SameOutcome;
import org.survsel.core.metrics.ScoreColumn;
import org.survsel.core.metrics.ScoringPlan;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.History;
import org.survsel.core.output.ScoreTables;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.report.ScoreReport;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;
import org.survsel.core.validation.Recalibrator;

/**
 * Measures a model, or a column of risks, on rows with known outcomes. Returns the tables scores,
 * calibration, risk_groups and net_benefit; with a model also drift, and on request comparison,
 * requirements and a recalibrated model. Immutable.
 */
public final class SurvivalScorer {

  private record Options(
      ScoringPlan plan,
      @Nullable ScoreColumn column,
      @Nullable ScoreColumn rival,
      @Nullable String time,
      @Nullable String event,
      Recording recording,
      Recalibration recalibration,
      List<Requirement> requirements,
      @Nullable ModelSpec otherSpec,
      @Nullable SurvivalModel other) {}

  private final Options options;

  private SurvivalScorer(Options options) {
    this.options = options;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    Require.that(options.column() == null, "Score a model or a column of risks, not both.");
    model.inputs().requireColumns(schema);
    Optional.ofNullable(nameOf(options.rival())).ifPresent(schema::indexOf);
    Optional.ofNullable(options.otherSpec())
        .ifPresent(other -> other.inputs().requireColumns(schema));
    return check(roles(model, schema), schema, true);
  }

  /** The same without a model. */
  public Outputs check(Schema schema) {
    columnsUsed().forEach(schema::indexOf);
    Require.that(
        options.otherSpec() == null
            && options.rival() == null
            && options.recalibration() == Recalibration.NONE,
        "Only a model can be compared or recalibrated.",
        "Give one.",
        Setting.MODEL);
    return check(roles(), schema, false);
  }

  private Outputs check(Roles roles, Schema schema, boolean model) {
    roles.check(schema);
    roles.requireEventValue(schema);
    Optional.ofNullable(options.plan().by()).ifPresent(schema::indexOf);
    return new Outputs(null, tables(model).schemas());
  }

  private TableSet<Evaluation> tables(boolean model) {
    return ScoreTables.of(
        model, options.otherSpec() != null || options.rival() != null, options.requirements());
  }

  /** The columns that a run without a model reads. */
  public List<String> columnsUsed() {
    return Stream.concat(
            roles().columns().stream(), Stream.of(column().name(), options.plan().by()))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Further columns that such a run looks at, to tell whether each row is one subject. */
  public List<String> columnsInspected(Schema schema) {
    return roles().inspected(List.of(column().name()), schema);
  }

  /** Scores the column of risks, which may come from any source. */
  public Result run(Table table, RunContext context) {
    check(table.schema());
    Evaluator evaluator = new Evaluator(roles(), options.plan());
    return context.run(task -> result(evaluator.evaluate(column(), table, task), null, task));
  }

  private Result result(Evaluation evaluation, @Nullable FittedModel recalibrated, Task task) {
    List<Requirement.Verdict> verdicts =
        options.requirements().stream().map(each -> each.on(evaluation)).toList();
    verdicts.stream()
        .filter(verdict -> !verdict.met())
        .forEach(
            verdict ->
                task.warnings()
                    .grave(
                        Message.of(
                            "The requirement "
                                + verdict.requirement().text()
                                + " is not met: the score is "
                                + Wording.rounded(verdict.value())
                                + ".")));
    return new Result(
        recalibrated,
        tables(evaluation.drift() != null).of(evaluation),
        ScoreReport.of(
            evaluation,
            options.plan().by(),
            verdicts,
            nameOf(options.column()),
            nameOf(options.rival())),
        task.warnings());
  }

  private @Nullable FittedModel recalibrated(
      FittedModel model, Roles roles, Table table, Task task) {
    if (options.recalibration() == Recalibration.NONE) {
      return null;
    }
    FittedModel adapted =
        Recalibrator.of(model, roles, table, options.recalibration() == Recalibration.SLOPE, task);
    task.warnings()
        .note(
            "These scores are those of the model as it was given. The recalibrated one has this"
                + " table's baseline"
                + Optional.ofNullable(adapted.history().recalibration())
                    .filter(History.Recalibrated::withSlope)
                    .map(last -> ", and effects times " + Wording.rounded(last.slope()))
                    .orElse("")
                + ".");
    return adapted;
  }

  private ScoreColumn column() {
    return Objects.requireNonNull(options.column());
  }

  private static @Nullable String nameOf(@Nullable ScoreColumn column) {
    return column == null ? null : column.name();
  }

  private Roles roles() {
    String time = options.time();
    String event =
        options.event() == null && time != null && options.recording().hasOtherEnd()
            ? Roles.eventOf(time)
            : options.event();
    if (options.column() == null
        || time == null
        || event == null
        || options.plan().times().length > 1) {
      throw new InputException(
          "There is no model to score.",
          "Without a model, name the column of risks, the time and event columns, and the one time"
              + " that the risks are for. A score that only ranks has no time.",
          Setting.MODEL,
          Setting.RISK,
          Setting.TIMES);
    }
    return Roles.of(time, event).with(options.recording());
  }

  public List<String> columnsUsed(ModelSpec model, Schema schema) {
    Set<String> used = new LinkedHashSet<>(roles(model, schema).columns());
    used.addAll(model.columns());
    ModelSpec other = options.otherSpec();
    if (other != null) {
      used.addAll(other.columns());
      other.optionalColumns().stream().filter(schema::contains).forEach(used::add);
      SameOutcome.columns(other.inputs().roles()).stream()
          .filter(schema::contains)
          .forEach(used::add);
    }
    Stream.of(options.plan().by(), nameOf(options.rival()))
        .filter(Objects::nonNull)
        .forEach(used::add);
    model.optionalColumns().stream().filter(schema::contains).forEach(used::add);
    return List.copyOf(used);
  }

  /**
   * Further columns that a run looks at if the table has them, to tell whether its rows are parts
   * of subjects. Such rows give no calibration.
   */
  public List<String> columnsInspected(ModelSpec model, Schema schema) {
    return roles(model, schema).inspected(model.columns(), schema);
  }

  public Result run(SurvivalModel model, Table table, RunContext context) {
    ModelSpec spec = model.spec();
    Roles roles = roles(spec, table.schema());
    check(spec, table.schema());
    SurvivalModel other = options.other();
    Require.that(
        other != null || options.otherSpec() == null,
        "A run needs the other model itself, and not only what it asks of a table.");
    // The rows' own values give the fit's other cautions again.
    List<String> warnings = new ArrayList<>(model.unconverged().stream().toList());
    model.assumption().ifPresent(warnings::add);
    String weights = spec.inputs().roles().weights();
    if (weights != null && roles.weights() == null) {
      warnings.add(
          "The table lacks the model's weights column "
              + Wording.quote(weights)
              + ", so every row counts once.");
    }
    if (roles.cluster() == null) {
      outcome()
          .cluster(spec)
          .ifPresent(
              name ->
                  warnings.add(
                      "The table lacks the model's cluster column "
                          + Wording.quote(name)
                          + ", so the intervals take its rows for independent."));
    }
    Evaluator evaluator = new Evaluator(roles, options.plan());
    return context
        .run(
            task ->
                result(
                    evaluator.evaluate(
                        model.fitted(),
                        other == null ? null : other.fitted(),
                        options.rival(),
                        table,
                        task),
                    recalibrated(model.fitted(), roles, table, task),
                    task))
        .withWarnings(warnings);
  }

  private ScoredOutcome outcome() {
    return new ScoredOutcome(
        options.time(), options.event(), options.recording(), options.otherSpec());
  }

  private Roles roles(ModelSpec model, Schema schema) {
    return outcome().roles(model, schema);
  }

  /** Collects the options of the Survival Scorer. A column given as null is the model's own. */
  public static final class Builder {
    private double[] times = new double[0];
    private int riskGroups = Defaults.RISK_GROUPS;
    private int calibrationGroups = Defaults.CALIBRATION_GROUPS;
    private double[] thresholds = new double[0];
    private @Nullable String by;
    private @Nullable String risk;
    private @Nullable String survival;
    private @Nullable String rival;
    private @Nullable String time;
    private @Nullable String event;
    private Recording recording = Recording.PLAIN;
    private Recalibration recalibration = Recalibration.NONE;
    private final List<Requirement> requirements = new ArrayList<>();
    private @Nullable ModelSpec otherSpec;
    private @Nullable SurvivalModel other;

    private Builder() {}

    /** The default is the quartiles of the model's event times. */
    public Builder times(double... values) {
      times = Arrays.stream(Times.checked(values)).sorted().toArray();
      return this;
    }

    /** 3 by default. */
    public Builder riskGroups(int count) {
      riskGroups = NumericOption.RISK_GROUPS.checked(count);
      return this;
    }

    /** 5 by default. */
    public Builder calibrationGroups(int count) {
      calibrationGroups = NumericOption.CALIBRATION_GROUPS.checked(count);
      return this;
    }

    /** The risks at which the net benefit is given; by default from 0.01 to 0.95. */
    public Builder thresholds(double... risks) {
      thresholds = risks.clone();
      return this;
    }

    /** Also scores the rows of each value of this column. */
    public Builder by(@Nullable String column) {
      by = column;
      return this;
    }

    /**
     * For a run without a model: the column with each row's chance of the event by the one time.
     */
    public Builder risk(@Nullable String column) {
      risk = column;
      return this;
    }

    /**
     * In place of a model: each row's chance of no event by the one time or, without a time, a
     * score that rises with it.
     */
    public Builder survival(@Nullable String column) {
      survival = column;
      return this;
    }

    /**
     * Adds the table comparison: the model's scores less those of this column of risks, or of a
     * score that rises with them.
     */
    public Builder compareRisk(@Nullable String column) {
      rival = column;
      return this;
    }

    public Builder time(@Nullable String column) {
      time = column;
      return this;
    }

    public Builder event(@Nullable String column) {
      event = column;
      return this;
    }

    public Builder eventValue(@Nullable String value) {
      recording = recording.withEventValues(Stream.ofNullable(value).toList());
      return this;
    }

    /** What it leaves open is the model's, as long as the column is. */
    public Builder coding(OutcomeCoding coding) {
      recording = coding.recording();
      return this;
    }

    /** Adds the table comparison: the scored model's scores less those of this one. */
    public Builder compare(SurvivalModel model) {
      other = model;
      return compare(model.spec());
    }

    /** The same for a check, before that model is fitted. */
    public Builder compare(ModelSpec model) {
      otherSpec = model;
      return this;
    }

    /**
     * The result then has the model, adapted to the table. The scores stay those of the given one.
     */
    public Builder recalibrate(Recalibration what) {
      recalibration = what;
      return this;
    }

    /**
     * Such as harrell_c&gt;=0.7, or brier@365&lt;=0.2 for one time. {@link
     * Result#meetsRequirements} gives the verdict.
     */
    public Builder require(String requirement) {
      requirements.add(Requirement.parse(requirement));
      return this;
    }

    public SurvivalScorer build() {
      Require.that(
          risk == null || survival == null,
          "Score a column of risks or one of survival, not both.");
      Require.that(
          rival == null || otherSpec == null, "Compare with a model or with a column, not both.");
      String scored = risk == null ? survival : risk;
      return new SurvivalScorer(
          new Options(
              new ScoringPlan(times, thresholds, riskGroups, calibrationGroups, by),
              scored == null ? null : new ScoreColumn(scored, risk == null),
              rival == null ? null : new ScoreColumn(rival, false),
              time,
              event,
              recording,
              recalibration,
              List.copyOf(requirements),
              otherSpec,
              other));
    }
  }
}
