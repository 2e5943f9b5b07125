package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.IntervalParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingParameters;
import org.survsel.knime.parameters.SelectionChoices;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
final class ParametricSurvivalLearnerParameters extends SelectingParameters {
  enum Family {
    @Label(
        value = "Automatic",
        description = "Compares all, and takes the one with the lowest AIC.")
    AUTO,
    @Label(value = "Exponential", description = "A constant hazard.")
    EXPONENTIAL,
    @Label(value = "Weibull", description = "A hazard that rises or falls as a power of time.")
    WEIBULL,
    @Label(
        value = "Gompertz",
        description = "A hazard that rises or falls exponentially, as with age.")
    GOMPERTZ,
    @Label(
        value = "Log-normal",
        description = "A hazard that rises and then falls. Gives time ratios.")
    LOGNORMAL,
    @Label(
        value = "Log-logistic",
        description = "Like the log-normal, with a longer tail. Gives time ratios.")
    LOGLOGISTIC,
    @Label(value = "Spline", description = "Royston and Parmar's, which follows any smooth hazard.")
    SPLINE
  }

  interface ChosenFamily extends ParameterReference<Family> {}

  static final class MayBeSpline implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenFamily.class).isOneOf(Family.AUTO, Family.SPLINE);
    }
  }

  IntervalParameters interval = new IntervalParameters();

  @Sets(Setting.FAMILY)
  @Widget(title = "Family", description = "The formula for the time to the event.")
  @Layout(Sections.Model.class)
  @ValueReference(ChosenFamily.class)
  Family family = Family.AUTO;

  @Widget(
      title = "Inner knots of the spline",
      advanced = true,
      description = "More let the hazard bend more.")
  @Layout(Sections.Model.class)
  @Effect(predicate = MayBeSpline.class, type = Effect.EffectType.SHOW)
  int baselineKnots = Defaults.BASELINE_KNOTS;

  SelectionParameters selection =
      new SelectionParameters(SelectionChoices.Purpose.BY_HAND, Defaults.SCAD_CONCAVITY);
  @Advanced InferenceParameters.OnRequest inference = new InferenceParameters.OnRequest();
  @Advanced Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  ParametricSurvivalLearnerParameters() {}

  ParametricSurvivalLearnerParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  protected @Nullable String upperTime() {
    return interval.column();
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    ParametricSurvival.Builder builder =
        selecting(
                selection,
                warn,
                ParametricSurvival.builder(
                    options(
                            input,
                            selection,
                            warn,
                            cluster.column(),
                            strata,
                            start,
                            id,
                            weights,
                            offset)
                        .build()))
            .family(SurvivalFamily.valueOf(family.name()))
            .baselineKnots(baselineKnots)
            .cluster(cluster.column());
    inference.applyTo(builder);
    return builder.build();
  }
}
