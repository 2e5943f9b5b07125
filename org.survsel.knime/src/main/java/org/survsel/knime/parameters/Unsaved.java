package org.survsel.knime.parameters;

import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/** Loads a field that has no settings key of its own. */
abstract class Unsaved<T> implements NodeParametersPersistor<T> {
  @Override
  public void save(T value, NodeSettingsWO settings) {}

  @Override
  public String[][] getConfigPaths() {
    return new String[0][];
  }
}
