package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Ties;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.CompetingParameters;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingWithPeriods;
import org.survsel.knime.parameters.SelectionChoices;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class CompetingRisksLearnerParameters extends SelectingWithPeriods {

  enum Method {
    @Label(
        value = "Cause-specific",
        description = "A Cox model for each cause. Together they give each cause's risk.")
    CAUSE_SPECIFIC,
    @Label(
        value = "Fine-Gray",
        description = "One model, of the risk of the event of interest itself.")
    FINE_GRAY
  }

  enum Tied {
    @Label(value = "Automatic", description = "Breslow's for Fine-Gray, as in R; else Efron's.")
    AUTO,
    @Label("Efron")
    EFRON,
    @Label("Breslow")
    BRESLOW
  }

  CompetingParameters competing = new CompetingParameters();

  @Widget(title = "Method", description = "How the competing events enter the model.")
  @Layout(Sections.Model.class)
  @ValueSwitchWidget
  Method method = Method.CAUSE_SPECIFIC;

  SelectionParameters selection =
      new SelectionParameters(SelectionChoices.Purpose.BY_HAND, Defaults.SCAD_CONCAVITY);
  @Advanced InferenceParameters.Any inference = new InferenceParameters.Any();
  @Advanced Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  Tied ties = Tied.AUTO;

  CompetingRisksLearnerParameters() {}

  CompetingRisksLearnerParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    LearnerOptions.Builder options =
        options(input, selection, warn, cluster.column(), strata, start, id, weights, offset)
            .coding(codingWith(competing));
    CompetingRisks.Builder builder =
        CompetingRisks.builder(
            (ties == Tied.AUTO ? options : options.ties(Ties.valueOf(ties.name()))).build());
    inference.applyTo(builder);
    return selecting(selection, warn, builder)
        .method(CompetingMethod.valueOf(method.name()))
        .cluster(cluster.column())
        .build();
  }
}
