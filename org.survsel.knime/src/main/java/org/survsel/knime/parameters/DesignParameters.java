package org.survsel.knime.parameters;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.survsel.core.operation.LearnerOptions;

/** The roles of columns that describe the study. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Design.class)
public final class DesignParameters implements NodeParameters {
  @Widget(
      title = "Strata",
      description =
          "Groups, such as centres, that each get their own baseline hazard and no coefficient.")
  @ChoicesProvider(Columns.Any.class)
  String[] strata = {};

  @Widget(
      title = "Start time column",
      description =
          "For late entry and for covariates that change: each row is at risk after its start and"
              + " up to its time.")
  @ChoicesProvider(Columns.Numeric.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> start = Optional.empty();

  @Widget(
      title = "Weight column",
      advanced = true,
      description = "How much each row counts. A weight of 2 is the row twice.")
  @ChoicesProvider(Columns.Numeric.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> weights = Optional.empty();

  @Widget(
      title = "Offset column",
      advanced = true,
      description = "A known part of the log hazard ratio, added with coefficient 1.")
  @ChoicesProvider(Columns.Numeric.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> offset = Optional.empty();

  public Stream<String> columns() {
    return Stream.concat(
        Stream.of(strata), Stream.of(start, weights, offset).flatMap(Optional::stream));
  }

  public LearnerOptions.Builder applyTo(LearnerOptions.Builder builder) {
    return builder
        .strata(List.of(strata))
        .start(Columns.optional(start, "start time"))
        .weights(Columns.optional(weights, "weight"))
        .offset(Columns.optional(offset, "offset"));
  }
}
