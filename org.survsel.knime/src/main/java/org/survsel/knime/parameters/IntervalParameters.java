package org.survsel.knime.parameters;

import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ValueReference;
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
          "For events that are seen only at visits. The time column then holds the last time at"
              + " which a patient was free of the event, and no event column is needed.")
  @ValueReference(OutcomeEffects.Between.class)
  boolean between;

  @Widget(
      title = "Upper time column",
      description =
          "The time by which the event had happened. It is empty if the event was never seen, and"
              + " equals the time column if the time is exact.")
  @ChoicesProvider(Columns.Times.class)
  @Effect(predicate = OutcomeEffects.WithUpperTime.class, type = Effect.EffectType.SHOW)
  String upper = "";

  public @Nullable String column() {
    return between ? Columns.required(upper, "upper time") : null;
  }
}
