package org.survsel.knime.nodes;

import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.KlProjection;
import org.survsel.knime.parameters.Names;

@LoadDefaultsForAbsentFields
final class KlProjectionParameters implements NodeParameters {
  @Section(title = "Reduced Models")
  interface Reduced {}

  @Widget(
      title = "Smooth terms to keep",
      description =
          "One reduced model, such as: age, linear(dose). An interaction is written age:dose. Empty"
              + " tries them all.")
  @TextInputWidget(placeholder = "Try every reduced model")
  @Layout(Reduced.class)
  String keep = "";

  @Widget(
      title = "Largest share that may be lost",
      description = "A reduced model with a smaller ratio is feasible.")
  @Layout(Reduced.class)
  double threshold = Defaults.PROJECTION_THRESHOLD;

  KlProjection projection(DataTableSpec spec) {
    KlProjection.Builder builder = KlProjection.builder().threshold(threshold);
    return (keep.isBlank() ? builder : builder.keep(Names.parse(keep, spec))).build();
  }
}
