package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingWithPeriods;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class PenalizedPathParameters extends SelectingWithPeriods {
  SelectionParameters selection = new SelectionParameters();

  @Migration(InferenceParameters.Off.class)
  InferenceParameters.Any inference = new InferenceParameters.Any();

  Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  TieMethod ties = TieMethod.EFRON;

  PenalizedPathParameters() {}

  PenalizedPathParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    PenalizedPath.Builder builder =
        PenalizedPath.builder(
            options(input, selection, warn, cluster.column(), strata, start, id, weights, offset)
                .ties(ties.ties())
                .build());
    inference.applyTo(builder);
    return selecting(selection, warn, builder).cluster(cluster.column()).build();
  }
}
