package org.survsel.knime.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.table.InputException;

/** A model on a port. It is saved as the same JSON that the command line writes. */
public record ModelPortObject(SurvivalModel model) implements PortObject {
  public static final PortType TYPE =
      PortTypeRegistry.getInstance().getPortType(ModelPortObject.class);

  @Override
  public String getSummary() {
    return model.summary();
  }

  @Override
  public ModelPortSpec getSpec() {
    return new ModelPortSpec(model.spec());
  }

  @Override
  public JComponent[] getViews() {
    JTextArea text = new JTextArea(toString());
    text.setEditable(false);
    JComponent view = new JScrollPane(text);
    view.setName("Survival Model");
    return new JComponent[] {view};
  }

  /** What Model to Cell shows. */
  @Override
  public String toString() {
    return model.description();
  }

  /** Saves the model with a workflow, and for the Model Writer. */
  public static final class Serializer extends PortObjectSerializer<ModelPortObject> {
    @Override
    public void savePortObject(
        ModelPortObject port, PortObjectZipOutputStream out, ExecutionMonitor monitor)
        throws IOException {
      out.putNextEntry(new ZipEntry("model.json"));
      port.model().write(out);
    }

    @Override
    public ModelPortObject loadPortObject(
        PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
        throws IOException {
      in.getNextEntry();
      try {
        return new ModelPortObject(SurvivalModel.read(in));
      } catch (InputException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}
