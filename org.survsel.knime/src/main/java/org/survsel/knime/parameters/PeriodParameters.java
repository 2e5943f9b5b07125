package org.survsel.knime.parameters;

import java.util.List;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;

/** The effects that change over time. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Covariates.class)
public final class PeriodParameters implements NodeParameters {

  @Sets(Setting.TIME_VARYING)
  @Widget(
      title = "Effects that change over time",
      advanced = true,
      description = "Each of these covariates gets a coefficient for each period of follow-up.")
  @ChoicesProvider(Columns.Any.class)
  String[] columns = {};

  @Sets(Setting.BREAKS)
  @Widget(
      title = "Times between the periods",
      advanced = true,
      description = "For the effects that change, with commas between.")
  @TextInputWidget(placeholder = "Thirds of the events")
  String breaks = "";

  public LearnerOptions.Builder applyTo(LearnerOptions.Builder builder, Consumer<String> warn) {
    return columns.length == 0
        ? builder
        : builder.timeVarying(
            List.of(columns), Lists.numbers(breaks, "Times between the periods", warn));
  }
}
