package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingWithPeriods;
import org.survsel.knime.parameters.SelectionChoices;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.Sets;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class FrailtyLearnerParameters extends SelectingWithPeriods {
  @Sets(Setting.CLUSTER)
  @Widget(title = "Cluster column", description = "Rows with the same value share a frailty.")
  @ChoicesProvider(Columns.Any.class)
  @Layout(Sections.Model.class)
  String cluster = "";

  SelectionParameters selection =
      new SelectionParameters(SelectionChoices.Purpose.BY_HAND, Defaults.SCAD_CONCAVITY);
  @Advanced InferenceParameters.OnRequest inference = new InferenceParameters.OnRequest();
  Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  TieMethod ties = TieMethod.BRESLOW;

  FrailtyLearnerParameters() {}

  FrailtyLearnerParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    FrailtyLearner.Builder builder =
        selecting(
            selection,
            warn,
            FrailtyLearner.builder(
                options(input, selection, warn, cluster, strata, start, id, weights, offset)
                    .ties(ties.ties())
                    .build(),
                Columns.required(cluster, "cluster")));
    inference.applyTo(builder);
    return builder.build();
  }
}
