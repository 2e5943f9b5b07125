package org.survsel.knime.parameters;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.survsel.core.table.Setting;

/** The clusters of a node that allows for them without modelling them. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Design.class)
public final class ClusterParameters implements NodeParameters {
  @Sets(Setting.CLUSTER)
  @Widget(
      title = "Cluster column",
      description =
          "Patients with the same value, such as one hospital's, may be correlated. Intervals,"
              + " tests and any selection allow for it.")
  @ChoicesProvider(Columns.Any.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> column = Optional.empty();

  public @Nullable String column() {
    return Columns.optional(column, "cluster");
  }
}
