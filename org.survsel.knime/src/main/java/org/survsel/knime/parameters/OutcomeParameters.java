package org.survsel.knime.parameters;

import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.survsel.core.operation.LearnerOptions;

/** The time and event columns. Field names are settings keys, here and in all parameters. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Outcome.class)
public final class OutcomeParameters implements NodeParameters {
  interface Time extends ParameterReference<String> {}

  interface Event extends ParameterReference<String> {}

  static final class EventValues extends ColumnValues {
    EventValues() {
      super(Event.class);
    }
  }

  @Widget(
      title = "Time column",
      description =
          "How long each patient was followed: up to the event, or up to the last contact without"
              + " it. A duration counts in days.")
  @ChoicesProvider(Columns.Numeric.class)
  @ValueReference(Time.class)
  String time = "";

  @Widget(title = "Event column", description = "Says whether follow-up ended with the event.")
  @ChoicesProvider(Columns.Any.class)
  @ValueReference(Event.class)
  String event = "";

  @Widget(
      title = "Value that marks an event",
      description =
          "Rows with any other value count as censored. May stay empty for a column of 0 and 1 or"
              + " of true and false, where 1 or true is the event.")
  @ChoicesProvider(EventValues.class)
  String eventValue = "";

  public String time() {
    return Columns.required(time, "time");
  }

  public String event() {
    return Columns.required(event, "event");
  }

  public @Nullable String eventValue() {
    return eventValue == null || eventValue.isEmpty() ? null : eventValue;
  }

  public LearnerOptions.Builder builder() {
    return LearnerOptions.builder(time(), event()).eventValue(eventValue());
  }
}
