package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.port.ModelPortObject;

/** The Survival Model Reader. */
public final class SurvivalModelReaderNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Model Reader",
          "reader.png",
          NodeType.Source,
          "Reads a model from a model.json file.",
          "<p>The file may come from the Survival Model Writer or from the command line, of this or"
              + " any earlier release.</p>",
          "import, load, share, json");

  @LoadDefaultsForAbsentFields
  @Layout(Sections.Model.class)
  static final class Parameters implements NodeParameters {
    @Widget(title = "File", description = WorkflowFiles.PATH_HELP)
    @TextInputWidget(placeholder = "For example ../model.json")
    String path = "";
  }

  public SurvivalModelReaderNodeFactory() {
    super(
        TEXT.withoutView(
            Parameters.class,
            Ports::modelOut,
            (in, out) -> {
              WorkflowFiles.checked(in.<Parameters>getParameters().path);
              out.setOutSpec(0, null);
            },
            (in, out) ->
                out.setOutData(
                    0,
                    new ModelPortObject(WorkflowFiles.read(in.<Parameters>getParameters().path)))));
  }
}
