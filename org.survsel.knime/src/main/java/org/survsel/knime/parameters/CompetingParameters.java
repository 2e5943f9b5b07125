package org.survsel.knime.parameters;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.table.Setting;

/** The competing events, of a node that has {@link OutcomeParameters}. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Outcome.class)
public final class CompetingParameters implements NodeParameters {

  @Sets(Setting.COMPETING_VALUE)
  @Widget(
      title = "Values that mark a competing event",
      description = "Events that rule out the one of interest, such as death from another cause.")
  @ChoicesProvider(OutcomeParameters.EventValues.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  String[] values = {};

  public OutcomeCoding coding(OutcomeParameters outcome) {
    return outcome.coding(List.of(values));
  }
}
