package org.survsel.knime.nodes;

import java.util.List;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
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
import org.survsel.core.operation.Calibration;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.ElInterval;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.Projection;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Lists;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.LearnerParameters;
import org.survsel.knime.parameters.Names;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.ShapeParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class ElIntervalParameters extends LearnerParameters {
  enum CutOff {
    @Label(
        value = "Automatic",
        description =
            "Each tail with fewer than 100 events for each parameter, and else chi-square.")
    AUTO,
    @Label(value = "Chi-square", description = "Quick, but too narrow with few events.")
    CHISQ,
    @Label(
        value = "Bootstrap",
        description = "One cut-off for both limits, from data simulated under the fitted model.")
    BOOTSTRAP,
    @Label(
        value = "Each tail",
        description = "The bootstrap with a cut-off for each limit, which gives shorter intervals.")
    TAILS
  }

  enum Projected {
    @Label(value = "Efficient", description = "Allows for all other columns.")
    EFFICIENT,
    @Label(
        value = "As published",
        description = "Allows for the curves alone, as in Tang, Li and Lian.")
    PRINTED
  }

  interface ChosenCutOff extends ParameterReference<CutOff> {}

  static final class ChiSquare implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenCutOff.class).isOneOf(CutOff.CHISQ);
    }
  }

  @Widget(
      title = "Adjust by a curve for",
      description = "Each gets a smooth effect, and is left out of the risk factors above.")
  @ChoicesProvider(Columns.Numeric.class)
  @Layout(Sections.Model.class)
  String[] smooth = {};

  @Widget(title = "Cut-off", description = "Where the critical value comes from.")
  @ValueSwitchWidget
  @ValueReference(ChosenCutOff.class)
  @Layout(Sections.Model.class)
  CutOff calibration = CutOff.AUTO;

  @Widget(
      title = "Resamples",
      advanced = true,
      description = "More make the limits depend less on the seed.")
  @Effect(predicate = ChiSquare.class, type = Effect.EffectType.HIDE)
  @Layout(Sections.Model.class)
  int resamples = Defaults.RESAMPLES;

  @Widget(
      title = "Random seed",
      advanced = true,
      description = "The same seed and data give the same result.")
  @Effect(predicate = ChiSquare.class, type = Effect.EffectType.HIDE)
  @Layout(Sections.Model.class)
  long seed = Learner.DEFAULT_SEED;

  @Widget(
      title = "Basis functions of a curve",
      advanced = true,
      description = "More let a curve bend more.")
  @Layout(Sections.Model.class)
  int basisSize = Defaults.INTERVAL_BASIS_SIZE;

  @Widget(
      title = "Projection",
      advanced = true,
      description = "What is taken out of the tested column.")
  @ValueSwitchWidget
  @Layout(Sections.Model.class)
  Projected projection = Projected.EFFICIENT;

  ShapeParameters.Fixed shapes = new ShapeParameters.Fixed();

  Role.Strata strata = new Role.Strata();
  Role.Id id = new Role.Id();
  Role.Offset offset = new Role.Offset();

  @Widget(title = "Intervals only for", description = "Empty gives one for every risk factor.")
  @ChoicesProvider(Columns.Any.class)
  @Layout(Sections.Output.class)
  String[] terms = {};

  @Widget(
      title = "Joint region of two terms",
      advanced = true,
      description = "With a comma between. A level is written as in sex=m.")
  @TextInputWidget(placeholder = "For example age, sex=m")
  @Layout(Sections.Output.class)
  String region = "";

  @Widget(
      title = "Hypothesis for all terms",
      advanced = true,
      description =
          "The coefficients that the summary tests, in the order of the terms, with commas"
              + " between.")
  @TextInputWidget(placeholder = "All 0")
  @Layout(Sections.Output.class)
  String hypothesis = "";

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  TieMethod ties = TieMethod.EFRON;

  ElIntervalParameters() {}

  ElIntervalParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    ElInterval.Builder builder =
        ElInterval.builder(
                shapes.applyTo(options(input, null, strata, id, offset)).ties(ties.ties()).build())
            .smooth(List.of(smooth))
            .terms(List.of(terms))
            .calibration(Calibration.valueOf(calibration.name()))
            .projection(Projection.valueOf(projection.name()))
            .basisSize(basisSize)
            .seed(seed)
            .hypothesis(Lists.numbers(hypothesis, "Hypothesis", warn));
    List<String> pair = Names.parse(region, input.spec());
    if (pair.size() == 2) {
      builder.region(pair.get(0), pair.get(1));
    } else if (!pair.isEmpty()) {
      throw new InputException("A joint region needs two terms, with a comma between.");
    }
    return (calibration == CutOff.CHISQ ? builder : builder.resamples(resamples)).build();
  }
}
