package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.context.ports.ExtendablePortGroup;
import org.knime.core.node.port.PortType;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.WorkflowManager;
import org.survsel.core.operation.SurvivalModel;

/** A node of a workflow, driven as users' workflows drive it: by its settings keys and ports. */
record Step(NativeNodeContainer node) {
  /** Port 0 carries flow variables, so data ports count from 1. */
  Step from(Step source, int sourcePort, int port) {
    node.getParent().addConnection(source.node.getID(), sourcePort, node.getID(), port);
    return this;
  }

  /** Keys and values in turn. A key is a path such as outcome/time, and must exist. */
  Step set(Object... pairs) throws InvalidSettingsException {
    NodeSettings settings = settings();
    for (int i = 0; i < pairs.length; i += 2) {
      List<String> path = List.of(((String) pairs[i]).split("/"));
      NodeSettings group = settings.getNodeSettings("model");
      for (String name : path.subList(0, path.size() - 1)) {
        group = group.getNodeSettings(name);
      }
      String key = path.get(path.size() - 1);
      assertTrue(group.containsKey(key), pairs[i] + " is not in " + group);
      put(group, key, pairs[i + 1]);
      if (group.containsKey(key + "_is_present")) {
        group.addBoolean(key + "_is_present", true);
      }
    }
    node.getParent().loadNodeSettings(node.getID(), settings);
    return this;
  }

  private static void put(NodeSettings group, String key, Object value) {
    if (value instanceof Boolean flag) {
      group.addBoolean(key, flag);
    } else if (value instanceof Integer count) {
      group.addInt(key, count);
    } else if (value instanceof Short count) {
      group.addShort(key, count);
    } else if (value instanceof Double number) {
      group.addDouble(key, number);
    } else if (value instanceof String[] names) {
      group.addStringArray(key, names);
    } else if (value instanceof NodeSettings content) {
      content.copyTo(group.addNodeSettings(key));
    } else {
      group.addString(key, (String) value);
    }
  }

  /** Adds an optional port or, with null, removes it, as the editor does: by replacing the node. */
  Step withPort(String group, PortType type) {
    ModifiableNodeCreationConfiguration creation =
        node.getNode().getCopyOfCreationConfig().orElseThrow();
    ExtendablePortGroup ports =
        creation.getPortConfig().orElseThrow().getExtendablePorts().get(group);
    if (type == null) {
      ports.removeLastPort();
    } else {
      ports.addPort(type);
    }
    WorkflowManager manager = node.getParent();
    manager.replaceNode(node.getID(), creation);
    return new Step((NativeNodeContainer) manager.getNodeContainer(node.getID()));
  }

  Step outcome(String time, String event, String eventValue) throws InvalidSettingsException {
    return set("outcome/time", time, "outcome/event", event, "outcome/eventValue", eventValue);
  }

  Step covariates(String... names) throws InvalidSettingsException {
    return set(
        "covariates/columns/manualFilter/manuallySelected",
        names,
        "covariates/columns/manualFilter/includeUnknownColumns",
        false);
  }

  /** A file in the workflow's data area or, after ../, beside the workflow. */
  Step file(String key, String path) throws InvalidSettingsException {
    NodeSettings location = new NodeSettings("path");
    location.addBoolean("location_present", true);
    location.addString("file_system_type", "RELATIVE");
    location.addString(
        "file_system_specifier", path.startsWith("../") ? "knime.workflow" : "knime.workflow.data");
    location.addString("path", path);
    return set(key + "/path", location);
  }

  Step controlledBy(String variable, String key) throws InvalidSettingsException {
    NodeSettings settings = settings();
    NodeSettingsWO group = settings.addNodeSettings("variables");
    group.addString("version", "V_2019_09_13");
    for (String name : ("tree/" + key).split("/")) {
      group = group.addNodeSettings(name);
    }
    group.addString("used_variable", variable);
    group.addString("exposed_variable", null);
    node.getParent().loadNodeSettings(node.getID(), settings);
    return this;
  }

  NodeSettings settings() throws InvalidSettingsException {
    NodeSettings settings = new NodeSettings("node");
    node.getParent().saveNodeSettings(node.getID(), settings);
    if (!settings.containsKey("model")) {
      node.getNode().saveModelSettingsTo(settings.addNodeSettings("model"));
    }
    return settings;
  }

  String message() {
    return node.getNodeMessage().getMessage();
  }

  DataTableSpec spec(int port) {
    return (DataTableSpec) node.getOutPort(port).getPortObjectSpec();
  }

  /** The model on the first port. Its port class is not exported, so it is asked by name. */
  SurvivalModel model() throws ReflectiveOperationException {
    Object port = node.getOutPort(1).getPortObject();
    return (SurvivalModel) port.getClass().getMethod("model").invoke(port);
  }

  BufferedDataTable table(int port) {
    return (BufferedDataTable) node.getOutPort(port).getPortObject();
  }

  List<String> column(int port, String name) {
    int position = spec(port).findColumnIndex(name);
    assertTrue(position >= 0, name + " is not in " + spec(port));
    List<String> cells = new ArrayList<>();
    table(port)
        .forEach(
            row ->
                cells.add(
                    row.getCell(position).isMissing() ? "" : row.getCell(position).toString()));
    return cells;
  }

  /** The cells of every output table, by port and column. */
  Map<String, List<String>> outputs() {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int port = 1; port < node.getNrOutPorts(); port++) {
      if (node.getOutPort(port).getPortObject() instanceof BufferedDataTable table) {
        for (String name : table.getDataTableSpec().getColumnNames()) {
          columns.put(port + "/" + name, column(port, name));
        }
      }
    }
    return columns;
  }
}
