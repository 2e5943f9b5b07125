package org.survsel.knime.nodes;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Recalibration;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.CompetingParameters;
import org.survsel.knime.parameters.OutcomeEffects;
import org.survsel.knime.parameters.OutcomeParameters;
import org.survsel.knime.parameters.ScoringParameters;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
final class SurvivalScorerParameters implements NodeParameters {

  @Widget(
      title = "The outcome columns differ from the model's",
      description =
          "By default the time column, the event column and the event value are those that the"
              + " model was fitted with.")
  @ValueReference(OutcomeEffects.Other.class)
  @Layout(Sections.Outcome.class)
  @Effect(predicate = OutcomeEffects.WithoutModel.class, type = Effect.EffectType.HIDE)
  boolean otherOutcome;

  @Sets(Setting.RISK)
  @Widget(
      title = "Column of predicted risks",
      description =
          "Without the model port: each row's chance of the event by the one time that you give"
              + " below. Without a time, any score that rises with the risk.")
  @ChoicesProvider(Columns.Numeric.class)
  @Layout(Sections.Outcome.class)
  @Effect(predicate = OutcomeEffects.WithoutModel.class, type = Effect.EffectType.SHOW)
  String risk = "";

  @Widget(
      title = "The column holds survival",
      advanced = true,
      description = "The chance of no event, or a score that rises with it.")
  @Layout(Sections.Outcome.class)
  @Effect(predicate = OutcomeEffects.WithoutModel.class, type = Effect.EffectType.SHOW)
  boolean survival;

  @Widget(
      title = "Compare with a column of risks",
      advanced = true,
      description =
          "Such as a clinical score. With one time and values from 0 to 1 its risks are compared,"
              + " and else its ranking.")
  @ChoicesProvider(Columns.Numeric.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  @Layout(Sections.Outcome.class)
  @Effect(predicate = OutcomeEffects.WithoutModel.class, type = Effect.EffectType.HIDE)
  Optional<String> compareRisk = Optional.empty();

  @Effect(predicate = OutcomeEffects.Asked.class, type = Effect.EffectType.SHOW)
  OutcomeParameters outcome = new OutcomeParameters();

  CompetingParameters competing = new CompetingParameters();

  @Sets(Setting.TIMES)
  @Widget(
      title = "Score at times",
      description =
          "With commas between. In a cross-validation loop give them, so that all folds use the"
              + " same.")
  @TextInputWidget(placeholder = "The quartiles of the model's event times")
  @Layout(Sections.Output.class)
  String times = "";

  @Widget(
      title = "Also score subgroups",
      description = "Each value of this column gets its own scores.")
  @ChoicesProvider(Columns.Any.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  @Layout(Sections.Output.class)
  Optional<String> by = Optional.empty();

  enum Adapted {
    @Label(value = "Baseline", description = "The general level of risk.")
    BASELINE,
    @Label(
        value = "Baseline and slope",
        description = "Also one factor on all effects, which needs more events.")
    SLOPE
  }

  @Sets(Setting.REQUIRE)
  @Widget(
      title = "Require",
      description =
          "Bounds with commas between, such as harrell_c&gt;=0.7, brier@365&lt;=0.2, drift&lt;=0.3."
              + " The flow variable survsel_verdict is then pass or fail, and survsel_branch is 0"
              + " or 1 for a CASE Switch.")
  @TextInputWidget(placeholder = "For example harrell_c>=0.7")
  @Layout(Sections.Output.class)
  String requirements = "";

  @Sets(Setting.RECALIBRATE)
  @Widget(
      title = "Recalibrate",
      advanced = true,
      description =
          "What is fitted anew on these rows, if you add the node's port Recalibrated model.")
  @ValueSwitchWidget
  @Layout(Sections.Output.class)
  Adapted recalibrate = Adapted.BASELINE;

  ScoringParameters scoring = new ScoringParameters();

  @Widget(
      title = "Risk groups",
      advanced = true,
      description =
          "The number of equally large groups for the Kaplan-Meier curves and the log-rank test.")
  @Layout(Sections.Output.class)
  int riskGroups = Defaults.RISK_GROUPS;

  @Widget(
      title = "Calibration groups",
      advanced = true,
      description = "The number of equally large groups in the calibration plot.")
  @Layout(Sections.Output.class)
  int calibrationGroups = Defaults.CALIBRATION_GROUPS;

  SurvivalScorer.Builder scorer(boolean hasModel, boolean recalibrates, Consumer<String> warn) {
    SurvivalScorer.Builder builder =
        SurvivalScorer.builder()
            .times(Lists.numbers(times, "Score at times", warn))
            .thresholds(scoring.thresholds(warn))
            .by(Columns.optional(by, "subgroup"))
            .risk(hasModel || survival ? null : Columns.required(risk, "risk"))
            .survival(hasModel || !survival ? null : Columns.required(risk, "survival"))
            .compareRisk(hasModel ? Columns.optional(compareRisk, "compared") : null)
            .riskGroups(riskGroups)
            .calibrationGroups(calibrationGroups);
    Stream.of(requirements.split(",", -1))
        .filter(text -> !text.isBlank())
        .forEach(builder::require);
    builder.recalibrate(
        recalibrates ? Recalibration.valueOf(recalibrate.name()) : Recalibration.NONE);
    return otherOutcome || !hasModel
        ? builder.time(outcome.time()).event(outcome.eventIfAny()).coding(competing.coding(outcome))
        : builder;
  }
}
