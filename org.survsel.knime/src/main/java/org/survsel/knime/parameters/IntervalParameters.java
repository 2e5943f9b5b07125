package org.survsel.knime.parameters;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.survsel.core.table.Setting;

/** The upper time of events that are known only to lie between two times. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Outcome.class)
public final class IntervalParameters implements NodeParameters {
  @Sets(Setting.TIME_UPPER)
  @Widget(
      title = "Events lie between two times",
      description =
          "The column with the upper time. The event lies after the time column's value, and by"
              + " this one. A row whose upper time is empty is censored, and equal times are exact."
              + " The event column is then not used.")
  @ChoicesProvider(Columns.Times.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  @ValueReference(OutcomeEffects.UpperTime.class)
  Optional<String> upper = Optional.empty();

  public @Nullable String column() {
    return Columns.optional(upper, "upper time");
  }
}
