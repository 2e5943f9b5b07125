package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.Reporting;
import org.survsel.core.table.Table;

/** The options that all learners share: the outcome, the covariates and their coding. Immutable. */
public final class LearnerOptions {
  private final Formula formula;
  private final @Nullable Ties ties;
  private final double level;
  private final Reporting reporting;

  private LearnerOptions(Formula formula, @Nullable Ties ties, double level, Reporting reporting) {
    this.reporting = reporting;
    this.formula = formula;
    this.ties = ties;
    this.level = level;
  }

  public static Builder builder(String timeColumn, String eventColumn) {
    return new Builder(timeColumn, eventColumn);
  }

  /**
   * For a table without an event column: a row with a time has had the event, and the others end at
   * the censoring time or the study's end.
   */
  public static Builder builder(String timeColumn) {
    return new Builder(timeColumn, Roles.eventOf(timeColumn));
  }

  TieMethod ties(Ties byDefault) {
    return TieMethod.valueOf(Objects.requireNonNullElse(ties, byDefault).name());
  }

  boolean choosesShapes() {
    return formula.shapes().auto();
  }

  double level() {
    return level;
  }

  /** The recipe of a learner, which may have given the formula roles of its own. */
  Recipe recipe(Formula completed, long seed, Estimator estimator) {
    Ties byDefault = Ties.valueOf(estimator.usualTies().orElse(TieMethod.EFRON).name());
    return new Recipe(completed, ties(byDefault), level, seed, estimator, reporting);
  }

  Reporting reporting() {
    return reporting;
  }

  /** The formula with a learner's own roles. */
  Formula formula(@Nullable String cluster, List<String> smooth) {
    return formula.withRoles(formula.roles().with(cluster, smooth));
  }

  /** Collects the options. A column given as null is not used. */
  public static final class Builder {
    private final String time;
    private final String event;
    private final List<Formula.Reference> references = new ArrayList<>();
    private final List<Formula.Interaction> interactions = new ArrayList<>();
    private final List<MissingCodes.Code> missingCodes = new ArrayList<>();
    private final Map<String, Double> steps = new HashMap<>();
    private Recording recording = Recording.PLAIN;
    private Labels labels = Labels.NONE;
    private Formula.LeftOut leftOut = Formula.LeftOut.IDENTIFIERS_TOO;
    private @Nullable String start;
    private @Nullable String weights;
    private WeightType weightType = WeightType.AUTO;
    private @Nullable String offset;
    private @Nullable String id;
    private @Nullable List<String> covariates;
    private List<String> excluded = List.of();
    private List<String> categorical = List.of();
    private List<String> strata = List.of();
    private @Nullable Ties ties;
    private MissingValues missing = MissingValues.DROP;
    private int imputations;
    private Shapes shapes = Shapes.LINES;
    private int referenceEvents = 1;
    private Periods periods = Periods.NONE;
    private double level = Defaults.LEVEL;

    private Builder(String time, String event) {
      this.time = time;
      this.event = event;
    }

    /** The value that marks an event. Only 0/1 and boolean columns can do without. */
    public Builder eventValue(@Nullable String value) {
      recording = recording.withEventValues(Stream.ofNullable(value).toList());
      return this;
    }

    /** For several event values, a second time column or dates. It replaces the event value. */
    public Builder coding(OutcomeCoding coding) {
      recording = coding.recording();
      return this;
    }

    /**
     * A value that stands for a missing one, in a column or, with null, in all. The model keeps it,
     * and reads new rows in the same way.
     */
    public Builder missingValue(@Nullable String column, String code) {
      missingCodes.add(new MissingCodes.Code(column, code));
      return this;
    }

    /**
     * What reports, figures and calculators call the columns and levels; null for their own names.
     * The table has the columns column and label, and on need level and unit. A row without a level
     * labels its column.
     */
    public Builder labels(@Nullable Table table) {
      labels = table == null ? Labels.NONE : Labels.of(table);
      return this;
    }

    /** The default is every column without another role. */
    public Builder covariates(List<String> columns) {
      covariates = List.copyOf(columns);
      leftOut = Formula.LeftOut.NOTHING;
      return this;
    }

    /**
     * Covariates of which, as of the default ones, those with no values, dates or ids are left out.
     */
    public Builder candidates(List<String> columns) {
      covariates = List.copyOf(columns);
      leftOut = Formula.LeftOut.IDENTIFIERS_TOO;
      return this;
    }

    /** Candidates that were picked one by one, of which a numeric identifier therefore stays. */
    public Builder pickedCandidates(List<String> columns) {
      covariates = List.copyOf(columns);
      leftOut = Formula.LeftOut.UNUSABLE;
      return this;
    }

    public Builder exclude(List<String> columns) {
      excluded = List.copyOf(columns);
      return this;
    }

    /** Numeric columns whose values are levels. Text and boolean columns always are. */
    public Builder categorical(List<String> columns) {
      categorical = List.copyOf(columns);
      return this;
    }

    /** Makes the column categorical. The default reference is its first level in sorted order. */
    public Builder reference(String column, String referenceLevel) {
      references.add(new Formula.Reference(column, referenceLevel));
      return this;
    }

    /**
     * A default reference level with fewer events gives way to the commonest level; 1 by default.
     */
    public Builder referenceEvents(int fewest) {
      Require.that(fewest >= 0, "The events of a reference level cannot be negative.");
      referenceEvents = fewest;
      return this;
    }

    /**
     * Of the numeric covariates without a given form; lines by default. With any shapes, a learner
     * adds the tables shapes and curves.
     */
    public Builder shapes(ShapeChoice choice) {
      shapes =
          new Shapes(choice == ShapeChoice.AUTO, shapes.log(), shapes.spline(), shapes.knots());
      return this;
    }

    /**
     * These covariates enter by their logarithm. If one has zeros, its smallest positive value is
     * added first.
     */
    public Builder log(List<String> columns) {
      shapes = new Shapes(shapes.auto(), columns, shapes.spline(), shapes.knots());
      return this;
    }

    /** These enter as a natural cubic spline: of the logarithm, if they are skewed. */
    public Builder spline(List<String> columns) {
      shapes = new Shapes(shapes.auto(), shapes.log(), columns, shapes.knots());
      return this;
    }

    /** 4 by default. */
    public Builder splineKnots(int count) {
      shapes = new Shapes(shapes.auto(), shapes.log(), shapes.spline(), count);
      return this;
    }

    public Builder interaction(String first, String second) {
      interactions.add(new Formula.Interaction(first, second));
      return this;
    }

    /**
     * These covariates get a coefficient for each period between the breaks. Without breaks, each
     * of three periods has a third of the events.
     */
    public Builder timeVarying(List<String> columns, double... breaks) {
      periods = new Periods(columns, Arrays.stream(breaks).boxed().toList());
      return this;
    }

    /** Each row is then at risk in (start, time]. */
    public Builder start(@Nullable String column) {
      start = column;
      return this;
    }

    public Builder strata(List<String> columns) {
      strata = List.copyOf(columns);
      return this;
    }

    public Builder weights(@Nullable String column) {
      weights = column;
      return this;
    }

    public Builder weightType(WeightType type) {
      weightType = type;
      return this;
    }

    /**
     * Rows with the same value in this column belong to one subject. They count once, stay together
     * in every resampling, and get robust errors if they hold several events.
     */
    public Builder id(@Nullable String column) {
      id = column;
      return this;
    }

    public Builder offset(@Nullable String column) {
      offset = column;
      return this;
    }

    /** Efron's by default, but Breslow's for a frailty model and for Fine and Gray's. */
    public Builder ties(Ties method) {
      ties = method;
      return this;
    }

    public Builder missing(MissingValues policy) {
      missing = policy;
      return this;
    }

    /** The number of completed tables, where missing values are imputed; 10 by default. */
    public Builder imputations(int count) {
      imputations = NumericOption.IMPUTATIONS.checked(count);
      return this;
    }

    /** The confidence level; 0.95 by default. */
    public Builder level(double confidence) {
      level = NumericOption.LEVEL.checked(confidence);
      return this;
    }

    /**
     * The findings give a column's effect for this rise from its median, in place of its
     * interquartile range.
     */
    public Builder per(String column, double step) {
      steps.put(column, step);
      return this;
    }

    public LearnerOptions build() {
      WeightKind kind =
          weightType == WeightType.AUTO ? null : WeightKind.valueOf(weightType.name());
      Roles roles =
          new Roles(
              time,
              event,
              recording.with(new MissingCodes(missingCodes)).with(labels),
              start,
              strata,
              weights,
              kind,
              offset,
              id,
              null,
              List.of());
      return new LearnerOptions(
          new Formula(
              roles,
              covariates,
              leftOut,
              excluded,
              categorical,
              List.copyOf(references),
              List.copyOf(interactions),
              new OnMissing(
                  OnMissing.Policy.valueOf(missing.name()),
                  missing == MissingValues.IMPUTE && imputations == 0
                      ? Defaults.IMPUTATIONS
                      : imputations),
              periods,
              referenceEvents,
              shapes),
          ties,
          level,
          Reporting.USUAL.with(steps));
    }
  }
}
