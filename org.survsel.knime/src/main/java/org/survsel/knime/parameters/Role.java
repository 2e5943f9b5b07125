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
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.WeightType;
import org.survsel.core.table.Setting;

/**
 * A role that columns can have besides outcome and covariate. A node offers those that its method
 * honours.
 */
public interface Role extends NodeParameters {
  Stream<String> columns();

  void applyTo(LearnerOptions.Builder builder);

  /** The strata. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Covariates.class)
  final class Strata implements Role {
    @Sets(Setting.STRATA)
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
    @ChoicesProvider(Columns.Times.class)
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

  /** The subject that a row belongs to. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Id implements Role {
    @Sets(Setting.ID)
    @Widget(
        title = "Subject column",
        description =
            "Needed when a patient has several rows. These then count as one patient and stay"
                + " together in cross-validation, and repeated events get robust standard errors.")
    @ChoicesProvider(Columns.Any.class)
    @OptionalWidget(defaultProvider = Columns.NoneYet.class)
    Optional<String> column = Optional.empty();

    @Override
    public Stream<String> columns() {
      return column.stream();
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.id(Columns.optional(column, "subject"));
    }
  }

  /** The case weights. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Design.class)
  final class Weights implements Role {
    enum Meaning {
      @Label(value = "Automatic", description = "Sampling weights if one is fractional.")
      AUTO,
      @Label(value = "Counts", description = "A weight of 2 is two identical patients.")
      COUNTS,
      @Label(
          value = "Sampling",
          description = "Survey or inverse-probability weights, whose scale changes nothing.")
      SAMPLING
    }

    @Sets(Setting.WEIGHTS)
    @Widget(title = "Weight column", advanced = true, description = "How much each row counts.")
    @ChoicesProvider(Columns.Numeric.class)
    @OptionalWidget(defaultProvider = Columns.NoneYet.class)
    Optional<String> column = Optional.empty();

    @Sets(Setting.WEIGHT_TYPE)
    @Widget(
        title = "The weights are",
        advanced = true,
        description = "What a weight stands for. It has no effect without a weight column.")
    @ValueSwitchWidget
    Meaning type = Meaning.AUTO;

    @Override
    public Stream<String> columns() {
      return column.stream();
    }

    @Override
    public void applyTo(LearnerOptions.Builder builder) {
      builder.weights(Columns.optional(column, "weight"));
      column.ifPresent(chosen -> builder.weightType(WeightType.valueOf(type.name())));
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
