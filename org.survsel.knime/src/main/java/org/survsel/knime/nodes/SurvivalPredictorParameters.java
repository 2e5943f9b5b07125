package org.survsel.knime.nodes;

import java.util.Optional;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
final class SurvivalPredictorParameters implements NodeParameters {
  @Section(title = "Predictions")
  interface Predictions {}

  @Section(title = "Time Already Survived")
  @After(Predictions.class)
  interface Survived {}

  enum Given {
    @Label(value = "None", description = "Predict from time 0.")
    NONE,
    @Label(value = "Fixed", description = "All rows have survived to the same time.")
    FIXED,
    @Label(value = "From column", description = "Each row has its own time.")
    COLUMN
  }

  interface ChosenGiven extends ParameterReference<Given> {}

  static final class Fixed implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenGiven.class).isOneOf(Given.FIXED);
    }
  }

  static final class FromColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenGiven.class).isOneOf(Given.COLUMN);
    }
  }

  static final class UsualLevel implements OptionalWidget.DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return Defaults.LEVEL;
    }
  }

  static final class UsualPoints implements OptionalWidget.DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 50;
    }
  }

  @Widget(
      title = "Survival at times",
      description =
          "In the unit of the model's time column, with commas between. Each gives a column.")
  @TextInputWidget(placeholder = "For example 365, 1825")
  @Layout(Predictions.class)
  String times = "";

  @Widget(
      title = "Mean time lived up to",
      description =
          "The restricted mean: the area under the survival curve up to each of these times.")
  @TextInputWidget(placeholder = "For example 1825")
  @Layout(Predictions.class)
  String restrictedMeans = "";

  @Widget(
      title = "Confidence limits",
      description =
          "Limits of the survival at this level. Needs a parametric model, or one from the Cox"
              + " Learner that allows them.")
  @OptionalWidget(defaultProvider = UsualLevel.class)
  @Layout(Predictions.class)
  Optional<Double> level = Optional.empty();

  @Widget(
      title = "Curves, with this many points",
      description = "Fills the second table, for plotting, with equally spaced times for each row.")
  @OptionalWidget(defaultProvider = UsualPoints.class)
  @Layout(Predictions.class)
  Optional<Integer> curvePoints = Optional.empty();

  @Widget(
      title = "Cumulative hazard",
      advanced = true,
      description = "Adds it for each of the times.")
  @Layout(Predictions.class)
  boolean cumulativeHazard;

  @Widget(
      title = "Risks of the competing causes",
      advanced = true,
      description =
          "With cause-specific models, adds each other cause's risk at each of the times.")
  @Layout(Predictions.class)
  boolean allCauses;

  @Widget(
      title = "Add each factor's contribution",
      description =
          "What each column adds to the linear predictor, against the training mean or the"
              + " reference level.")
  @Layout(Predictions.class)
  boolean contributions;

  @Widget(
      title = "Mean time",
      advanced = true,
      description = "With a parametric model, the mean time to the event.")
  @Layout(Predictions.class)
  boolean mean;

  @Widget(
      title = "Quantiles of the time",
      advanced = true,
      description =
          "With a parametric model, the times by which these shares have had the event, with commas"
              + " between.")
  @TextInputWidget(placeholder = "For example 0.25, 0.75")
  @Layout(Predictions.class)
  String quantiles = "";

  @Widget(
      title = "Take every cluster for a new one",
      advanced = true,
      description =
          "With a frailty model, gives the marginal curve also where a row's cluster is known.")
  @Layout(Predictions.class)
  boolean marginal;

  @Sets(Setting.GIVEN_COLUMN)
  @Widget(
      title = "Known to have survived",
      description =
          "For patients who are still free of the event some time after the start. All times still"
              + " count from the start.")
  @ValueSwitchWidget
  @ValueReference(ChosenGiven.class)
  @Layout(Survived.class)
  Given given = Given.NONE;

  @Widget(title = "Time survived", description = "The same for all rows.")
  @Effect(predicate = Fixed.class, type = Effect.EffectType.SHOW)
  @Layout(Survived.class)
  double givenTime;

  @Widget(title = "Column with the time survived", description = "Each row's own time.")
  @ChoicesProvider(Columns.Numeric.class)
  @Effect(predicate = FromColumn.class, type = Effect.EffectType.SHOW)
  @Layout(Survived.class)
  String givenColumn = "";

  SurvivalPredictor predictor(Consumer<String> warn) {
    SurvivalPredictor.Builder builder =
        SurvivalPredictor.builder()
            .times(Lists.numbers(times, "Survival at times", warn))
            .restrictedMeans(Lists.numbers(restrictedMeans, "Mean time lived up to", warn))
            .cumulativeHazard(cumulativeHazard)
            .marginal(marginal)
            .allCauses(allCauses)
            .contributions(contributions)
            .mean(mean)
            .quantiles(Lists.numbers(quantiles, "Quantiles of the time", warn))
            .curvePoints(curvePoints.orElse(0))
            .given(given == Given.FIXED ? givenTime : 0)
            .givenColumn(
                given == Given.COLUMN ? Columns.required(givenColumn, "time survived") : null);
    level.ifPresent(builder::confidenceLimits);
    return builder.build();
  }
}
