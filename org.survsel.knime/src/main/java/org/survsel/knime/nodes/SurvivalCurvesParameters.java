package org.survsel.knime.nodes;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.SurvivalCurves;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;
import org.survsel.knime.parameters.ClusterParameters;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.CompetingParameters;
import org.survsel.knime.parameters.IntervalParameters;
import org.survsel.knime.parameters.OutcomeParameters;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
final class SurvivalCurvesParameters implements NodeParameters {
  OutcomeParameters outcome = new OutcomeParameters();
  IntervalParameters interval = new IntervalParameters();

  CompetingParameters competing = new CompetingParameters();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  ClusterParameters cluster = new ClusterParameters();
  Role.Weights weights = new Role.Weights();

  @Widget(
      title = "A curve for each group",
      description =
          "Each value of this column gets its curve, and the curves are compared by a test.")
  @ChoicesProvider(Columns.Any.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  @Layout(Sections.Output.class)
  Optional<String> by = Optional.empty();

  @Widget(
      title = "Further group columns",
      advanced = true,
      description = "Each combination of values then gets its curve.")
  @ChoicesProvider(Columns.Any.class)
  @Layout(Sections.Output.class)
  String[] furtherBy = {};

  @Sets(Setting.STRATA)
  @Widget(
      title = "Stratify the tests by",
      description =
          "The log-rank tests then compare the groups within each stratum, such as a centre.")
  @ChoicesProvider(Columns.Any.class)
  @Layout(Sections.Output.class)
  String[] strata = {};

  @Widget(
      title = "Tabulate at times",
      description = "With commas between. The restricted mean ends at the last.")
  @TextInputWidget(placeholder = "Every step")
  @Layout(Sections.Output.class)
  String times = "";

  @Widget(title = "Confidence level", advanced = true, description = "0.95 gives 95% limits.")
  @Layout(Sections.Output.class)
  double level = Defaults.LEVEL;

  @Sets(Setting.FROM)
  @Widget(
      title = "Start the curves at time",
      advanced = true,
      description =
          "The curves are then those of the patients who have reached it. Use it when few have"
              + " entered at the beginning.")
  @Layout(Sections.Output.class)
  double from;

  SurvivalCurvesParameters() {}

  SurvivalCurvesParameters(NodeParametersInput input) {
    outcome.guess(input);
  }

  SurvivalCurves curves(@Nullable Table labels, Consumer<String> warn) {
    outcome.doubts().forEach(warn);
    LearnerOptions.Builder options =
        outcome.builder(interval.column()).strata(List.of(strata)).level(level).labels(labels);
    if (interval.column() == null) {
      options.coding(competing.coding(outcome));
    }
    start.applyTo(options);
    id.applyTo(options);
    weights.applyTo(options);
    return SurvivalCurves.builder(options.build())
        .cluster(cluster.column())
        .from(from)
        .groups(
            Stream.concat(Stream.ofNullable(Columns.optional(by, "group")), Stream.of(furtherBy))
                .toList())
        .times(Lists.numbers(times, "Tabulate at times", warn))
        .build();
  }
}
