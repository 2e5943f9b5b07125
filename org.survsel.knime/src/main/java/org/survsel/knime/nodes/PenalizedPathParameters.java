package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.ImputationParameters;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerParameters;
import org.survsel.knime.parameters.PeriodParameters;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectionEffects;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class PenalizedPathParameters extends LearnerParameters {
  SelectionParameters selection = new SelectionParameters();
  PeriodParameters periods = new PeriodParameters();
  ImputationParameters imputation = new ImputationParameters();

  @Migration(InferenceParameters.Off.class)
  InferenceParameters.Any inference = new InferenceParameters.Any();

  Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  @Widget(
      title = "Refit the selected factors without the penalty",
      description = "Reports the ordinary Cox estimates of the selected factors.")
  @Layout(Sections.Output.class)
  @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
  boolean refit;

  @Widget(
      title = "Subsamples for selection frequencies",
      description =
          "Repeats the whole selection on this many random parts of the data, and reports how often"
              + " each factor is chosen. 0 for none; 100 is usual.")
  @Layout(Sections.Output.class)
  @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
  @NumberInputWidget(
      minValidation = NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation.class)
  int subsamples;

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  TieMethod ties = TieMethod.EFRON;

  PenalizedPathParameters() {}

  PenalizedPathParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(DataTableSpec spec, Consumer<String> warn) {
    PenalizedPath.Builder builder =
        selection.applyTo(
            warn,
            PenalizedPath.builder(
                    imputation
                        .applyTo(
                            periods.applyTo(
                                options(spec, cluster.column(), strata, start, id, weights, offset),
                                warn))
                        .ties(ties.ties())
                        .build())
                .cluster(cluster.column())
                .inference(inference.method(selection)));
    return (selection.selects() ? builder.refit(refit).subsamples(subsamples) : builder).build();
  }
}
