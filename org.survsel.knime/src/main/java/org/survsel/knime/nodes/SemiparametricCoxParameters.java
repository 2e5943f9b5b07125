package org.survsel.knime.nodes;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.Smoothing;
import org.survsel.core.table.Lists;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.CovariateParameters;
import org.survsel.knime.parameters.InferenceParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.SelectingWithPeriods;
import org.survsel.knime.parameters.SelectionParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class SemiparametricCoxParameters extends SelectingWithPeriods {
  enum Rule {
    @Label(value = "REML", description = "Restricted maximum likelihood, whose bands cover best.")
    REML,
    @Label(value = "Cross-validation", description = "The score of Du, Ma and Liang.")
    CV
  }

  static final class UsualKnots implements OptionalWidget.DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 50;
    }
  }

  @Widget(
      title = "Columns with a curve",
      description = "Each gets a smooth effect, and is left out of the risk factors above.")
  @ChoicesProvider(Columns.Numeric.class)
  @Layout(Sections.Model.class)
  String[] smooth = {};

  @Widget(
      title = "Smooth interactions",
      advanced = true,
      description =
          "A surface that lets the curve of one column depend on another. Both get a curve too.")
  @ArrayWidget(
      addButtonText = "Add smooth interaction",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  @Layout(Sections.Model.class)
  CovariateParameters.Pair[] smoothInteractions = {};

  @Widget(
      title = "Choose the smoothness by",
      advanced = true,
      description = "How the data decide how much a curve bends.")
  @ValueSwitchWidget
  @Layout(Sections.Model.class)
  Rule smoothing = Rule.REML;

  @Widget(
      title = "Fixed smoothing",
      advanced = true,
      description =
          "One value for all terms, or those of the Components table with commas between. Larger is"
              + " straighter.")
  @TextInputWidget(placeholder = "Chosen from the data")
  @Layout(Sections.Model.class)
  String smoothingParameters = "";

  @Widget(
      title = "Fixed number of knots",
      advanced = true,
      description = "By default it grows with the rows, up to 200.")
  @OptionalWidget(defaultProvider = UsualKnots.class)
  @Layout(Sections.Model.class)
  Optional<Integer> knots = Optional.empty();

  SelectionParameters selection = new SelectionParameters();
  @Advanced InferenceParameters.OnRequest inference = new InferenceParameters.OnRequest();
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

  SemiparametricCoxParameters() {}

  SemiparametricCoxParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    SemiparametricCox.Builder builder =
        selecting(
                selection,
                warn,
                SemiparametricCox.builder(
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
                        .ties(ties.ties())
                        .build()))
            .cluster(cluster.column())
            .smoothing(Smoothing.valueOf(smoothing.name()))
            .smoothingParameters(Lists.numbers(smoothingParameters, "Fixed smoothing", warn));
    knots.ifPresent(builder::knots);
    Stream.of(smooth).forEach(builder::smooth);
    Stream.of(smoothInteractions).forEach(pair -> pair.addTo(builder::smoothInteraction));
    inference.applyTo(builder);
    return builder.build();
  }
}
