package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.core.operation.ValidationMethod;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.ScoringParameters;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
final class SurvivalValidatorParameters implements NodeParameters {
  @Section(title = "Resampling")
  @Before(Sections.Output.class)
  interface Resampling {}

  enum Method {
    @Label(value = "Cross-validation", description = "Holds for any number of risk factors.")
    CV,
    @Label(
        value = "Bootstrap",
        description = "Subtracts the optimism. Needs about ten events for each risk factor.")
    BOOTSTRAP,
    @Label(value = "By site", description = "Leaves out one hospital, country or year at a time.")
    SITES
  }

  interface ChosenMethod extends ParameterReference<Method> {}

  abstract static class MethodIs implements EffectPredicateProvider {
    private final Method method;

    MethodIs(Method method) {
      this.method = method;
    }

    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenMethod.class).isOneOf(method);
    }
  }

  static final class Folds extends MethodIs {
    Folds() {
      super(Method.CV);
    }
  }

  static final class Bootstrap extends MethodIs {
    Bootstrap() {
      super(Method.BOOTSTRAP);
    }
  }

  static final class Sites extends MethodIs {
    Sites() {
      super(Method.SITES);
    }
  }

  @Widget(
      title = "Method",
      description = "How patients are held out while the whole fit is repeated.")
  @ValueSwitchWidget
  @ValueReference(ChosenMethod.class)
  @Layout(Resampling.class)
  Method method = Method.CV;

  @Widget(title = "Folds", advanced = true, description = "Each fit sees all folds but one.")
  @Effect(predicate = Folds.class, type = Effect.EffectType.SHOW)
  @Layout(Resampling.class)
  int folds = Defaults.FOLDS;

  @Widget(title = "Repeats", description = "More make the result depend less on the seed.")
  @Effect(predicate = Folds.class, type = Effect.EffectType.SHOW)
  @Layout(Resampling.class)
  int repeats = Defaults.REPEATS;

  @Widget(title = "Resamples", description = "More make the result depend less on the seed.")
  @Effect(predicate = Bootstrap.class, type = Effect.EffectType.SHOW)
  @Layout(Resampling.class)
  int resamples = Defaults.BOOTSTRAP_REPEATS;

  @Widget(
      title = "Site column",
      description = "It must be neither a stratum nor a category of the model.")
  @ChoicesProvider(Columns.Any.class)
  @Effect(predicate = Sites.class, type = Effect.EffectType.SHOW)
  @Layout(Resampling.class)
  String by = "";

  @Widget(
      title = "Random seed",
      advanced = true,
      description = "The same seed and data give the same result.")
  @Effect(predicate = Sites.class, type = Effect.EffectType.HIDE)
  @Layout(Resampling.class)
  long seed = Learner.DEFAULT_SEED;

  @Sets(Setting.TIMES)
  @Widget(
      title = "Score at times",
      description = "In the unit of the model's time column, with commas between.")
  @TextInputWidget(placeholder = "The quartiles of the model's event times")
  @Layout(Sections.Output.class)
  String times = "";

  ScoringParameters scoring = new ScoringParameters();

  @Widget(
      title = "Calibration groups",
      advanced = true,
      description = "The number of equally large groups in the calibration plot.")
  @Layout(Sections.Output.class)
  int calibrationGroups = Defaults.CALIBRATION_GROUPS;

  SurvivalValidator.Builder validator(Consumer<String> warn) {
    SurvivalValidator.Builder builder =
        SurvivalValidator.builder()
            .times(Lists.numbers(times, "Score at times", warn))
            .thresholds(scoring.thresholds(warn))
            .calibrationGroups(calibrationGroups)
            .seed(seed);
    return switch (method) {
      case CV -> builder.folds(folds).repeats(repeats);
      case BOOTSTRAP -> builder.method(ValidationMethod.BOOTSTRAP).repeats(resamples);
      case SITES -> builder.by(Columns.required(by, "site"));
    };
  }
}
