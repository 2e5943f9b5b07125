package org.survsel.knime.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.survsel.core.operation.ModelSpec;
import org.survsel.core.table.InputException;

/** The columns that a model needs, which a learner knows before it has run. */
public record ModelPortSpec(ModelSpec model) implements PortObjectSpec {
  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  /** Saves the spec with a workflow. */
  public static final class Serializer extends PortObjectSpecSerializer<ModelPortSpec> {
    @Override
    public void savePortObjectSpec(ModelPortSpec spec, PortObjectSpecZipOutputStream out)
        throws IOException {
      out.putNextEntry(new ZipEntry("inputs.json"));
      spec.model().write(out);
    }

    @Override
    public ModelPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
      in.getNextEntry();
      try {
        return new ModelPortSpec(ModelSpec.read(in));
      } catch (InputException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}
