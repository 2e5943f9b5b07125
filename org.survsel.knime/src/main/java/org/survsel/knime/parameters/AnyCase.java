package org.survsel.knime.parameters;

import java.util.List;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/** A choice that a flow variable may also spell as the command line does, such as elastic-net. */
public abstract class AnyCase<E extends Enum<E>> implements NodeParametersPersistor<E> {
  private final String key;
  private final Class<E> type;

  protected AnyCase(String key, Class<E> type) {
    this.key = key;
    this.type = type;
  }

  @Override
  public E load(NodeSettingsRO settings) throws InvalidSettingsException {
    String text = String.valueOf(settings.getString(key));
    String name = text.strip().replace('-', '_').replace(' ', '_');
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidSettingsException(
                    "'" + text + "' is no " + key + ". Choose one of " + all + "."));
  }

  @Override
  public void save(E value, NodeSettingsWO settings) {
    settings.addString(key, value.name());
  }

  @Override
  public String[][] getConfigPaths() {
    return new String[][] {{key}};
  }
}
