package org.survsel.knime.nodes;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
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
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.table.Lists;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingWithPeriods;
import org.survsel.knime.parameters.SelectionChoices;
import org.survsel.knime.parameters.SelectionParameters;

@LoadDefaultsForAbsentFields
final class AdditiveHazardsLearnerParameters extends SelectingWithPeriods {
  @Section(title = "Varying Effects")
  @Advanced
  @After(Sections.Covariates.class)
  @Before(Sections.Selection.class)
  interface Varying {}

  interface Varies extends ParameterReference<Boolean> {}

  static final class WithExposure implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Varies.class).isTrue();
    }
  }

  static final class UsualBandwidth implements OptionalWidget.DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 10.0;
    }
  }

  static final class UsualSize implements OptionalWidget.DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 5;
    }
  }

  @LoadDefaultsForAbsentFields
  @Layout(Varying.class)
  static final class Exposure implements NodeParameters {
    @Widget(
        title = "Exposure column",
        description = "Gets a curve of its own, and is left out of the risk factors above.")
    @ChoicesProvider(Columns.Numeric.class)
    String column = "";

    @Widget(
        title = "Risk factors whose effect varies",
        description = "Each gets a risk difference that is a curve over the exposure.")
    @ChoicesProvider(Columns.Any.class)
    String[] varying = {};

    @Widget(
        title = "Fixed bandwidth",
        advanced = true,
        description =
            "Half the width of the window, in the exposure's unit. By default it is"
                + " cross-validated.")
    @OptionalWidget(defaultProvider = UsualBandwidth.class)
    Optional<Double> bandwidth = Optional.empty();

    @Widget(
        title = "Fixed number of basis functions",
        advanced = true,
        description = "More let a curve bend more. By default BIC chooses.")
    @OptionalWidget(defaultProvider = UsualSize.class)
    Optional<Integer> basisSize = Optional.empty();

    @Widget(
        title = "Lambdas for the curves",
        advanced = true,
        description = "Values to try for the penalty on whole curves, with commas between.")
    @TextInputWidget(placeholder = "A grid from the data")
    String lambdas = "";
  }

  @Widget(
      title = "Effects vary with an exposure",
      advanced = true,
      description = "Off, every risk difference is one number.")
  @ValueReference(Varies.class)
  @Layout(Varying.class)
  boolean varies;

  @Effect(predicate = WithExposure.class, type = Effect.EffectType.SHOW)
  Exposure exposure = new Exposure();

  SelectionParameters selection =
      new SelectionParameters(SelectionChoices.Purpose.BY_HAND, Defaults.ADDITIVE_SCAD_CONCAVITY);
  InferenceParameters.OnRequest inference = new InferenceParameters.OnRequest();
  Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();

  AdditiveHazardsLearnerParameters() {}

  AdditiveHazardsLearnerParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    AdditiveHazards.Builder builder =
        selecting(
            selection,
            warn,
            AdditiveHazards.builder(
                    options(input, selection, warn, cluster.column(), strata, start, id, weights)
                        .build())
                .cluster(cluster.column()));
    inference.applyTo(builder);
    if (varies) {
      builder
          .exposure(Columns.required(exposure.column, "exposure"))
          .varying(List.of(exposure.varying))
          .functionLambdas(Lists.numbers(exposure.lambdas, "Lambdas for the curves", warn));
      exposure.bandwidth.ifPresent(builder::bandwidth);
      exposure.basisSize.ifPresent(builder::basisSize);
    }
    return builder.build();
  }
}
