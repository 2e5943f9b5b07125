package org.survsel.knime.parameters;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.Result;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/** The options that every learner has. */
@LoadDefaultsForAbsentFields
public abstract class LearnerParameters implements NodeParameters {
  enum Missing {
    @Label(value = "Drop row", description = "Leave the row out, and count it in a warning.")
    DROP,
    @Label(value = "Fail", description = "Stop, and name the column and row.")
    FAIL
  }

  OutcomeParameters outcome = new OutcomeParameters();
  CovariateParameters covariates = new CovariateParameters();

  @Widget(
      title = "If a value is missing",
      description = "What happens to a row with a missing value in a column that the model uses.")
  @ValueSwitchWidget
  @Layout(Sections.Fitting.class)
  Missing missing = Missing.DROP;

  @Widget(title = "Confidence level", description = "Of all intervals; 0.95 gives 95% intervals.")
  @Layout(Sections.Fitting.class)
  double level = Defaults.LEVEL;

  @Sets(Setting.PER)
  @Widget(title = Step.TITLE, advanced = true, description = Step.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ArrayWidget(
      addButtonText = "Add step",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  Step[] steps = {};

  @Widget(
      title = "Fail if the fit has not converged",
      description = "By default that is a warning. In a scheduled run nobody may read it.")
  @Layout(Sections.Fitting.class)
  boolean requireConvergence;

  /** The operation with these options. Bad ones give an {@link InputException}. */
  public abstract Learner learner(LearnerInput input, Consumer<String> warn);

  /** For a newly added node. */
  protected final void guessOutcome(NodeParametersInput input) {
    outcome.guess(input);
  }

  /** What the user should know of these settings on this table. */
  public List<String> doubts(DataTableSpec spec) {
    return Stream.concat(outcome.doubts(), covariates.doubts(spec)).toList();
  }

  /** The result, unless it is to be refused. */
  public Result accepted(Result result) {
    return requireConvergence ? result.requireConvergence() : result;
  }

  /** The column of a learner that takes intervals. */
  protected @Nullable String upperTime() {
    return null;
  }

  protected OutcomeCoding codingWith(CompetingParameters competing) {
    return competing.coding(outcome);
  }

  /** A column with a role, or that names the clusters, is no covariate. */
  protected LearnerOptions.Builder options(
      LearnerInput input, @Nullable String cluster, Role... roles) {
    LearnerOptions.Builder builder =
        outcome
            .builder(upperTime())
            .missing(MissingValues.valueOf(missing.name()))
            .level(level)
            .labels(input.labels());
    Step.forEach(steps, builder::per);
    Stream.of(roles).forEach(role -> role.applyTo(builder));
    covariates.applyTo(
        builder,
        input.spec(),
        Stream.concat(
                Stream.concat(
                    outcome.columns(), Stream.of(cluster, upperTime()).filter(Objects::nonNull)),
                Stream.of(roles).flatMap(Role::columns))
            .toList());
    return builder;
  }
}
