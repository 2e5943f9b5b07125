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

/**
 * A role that columns can have besides outcome and covariate. A node offers those that its method
 * honours.
 */
public interface Role extends NodeParameters {
  Stream<String> columns();

  void applyTo(LearnerOptions.Builder builder);

  /** The strata. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Strata implements Role {
    @Widget(
        title = "Strata",
        description =
            "Groups, such as centres, that each get their own baseline hazard and no coefficient.")
    @ChoicesProvider(Columns.Any.class)
    String[] columns = {};

    @Override
    public Stream<String> columns() {
      return Stream.of(columns);
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.strata(List.of(columns));
    }
  }

  /** The start of (start, stop] rows. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Start implements Role {
    @Widget(
        title = "Start time column",
        description =
            "For late entry and for covariates that change: each row is at risk after its start and"
                + " up to its time.")
    @ChoicesProvider(Columns.Numeric.class)
    @OptionalWidget(defaultProvider = Columns.NoneYet.class)
    Optional<String> column = Optional.empty();

    @Override
    public Stream<String> columns() {
      return column.stream();
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.start(Columns.optional(column, "start time"));
    }
  }

  /** The case weights. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Weights implements Role {
    @Widget(
        title = "Weight column",
        advanced = true,
        description = "How much each row counts. A weight of 2 is the row twice.")
    @ChoicesProvider(Columns.Numeric.class)
    @OptionalWidget(defaultProvider = Columns.NoneYet.class)
    Optional<String> column = Optional.empty();

    @Override
    public Stream<String> columns() {
      return column.stream();
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.weights(Columns.optional(column, "weight"));
    }
  }

  /** The offset. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Offset implements Role {
    @Widget(
        title = "Offset column",
        advanced = true,
        description = "A known part of the log hazard ratio, added with coefficient 1.")
    @ChoicesProvider(Columns.Numeric.class)
    @OptionalWidget(defaultProvider = Columns.NoneYet.class)
    Optional<String> column = Optional.empty();

    @Override
    public Stream<String> columns() {
      return column.stream();
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.offset(Columns.optional(column, "offset"));
    }
  }
}
