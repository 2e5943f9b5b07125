package org.survsel.knime.nodes;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.RequirePorts;
import org.survsel.knime.port.ModelPortObject;

/** Declares a node's ports in order. A fixed port is saved under its name. */
record Ports(RequirePorts.DynamicPortsAdder adder) {
  static final String MODEL = "Model";
  static final String RECALIBRATED = "Recalibrated model";
  static final String OPTIONAL_MODEL = "Optional model";
  static final String OTHER = "Other model";
  static final String PATIENTS = "Patients";
  static final String LABELS = "Labels";
  static final String VALIDATION = "Validation";

  /** The position of the running node's optional input of this name, if it has it. */
  static OptionalInt input(String port) {
    return Arrays.stream(RunningNode.ports().getInputPortLocation().getOrDefault(port, new int[0]))
        .findFirst();
  }

  Ports otherModelIn(String description) {
    adder.addInputPortGroup(
        OTHER,
        port ->
            port.name(OTHER)
                .description(description)
                .optional()
                .supportedTypes(ModelPortObject.TYPE));
    return this;
  }

  Ports recalibratedModelOut() {
    adder.addOutputPortGroup(
        RECALIBRATED,
        port ->
            port.name(RECALIBRATED)
                .description("The model, adapted to these rows.")
                .optional()
                .supportedTypes(ModelPortObject.TYPE));
    return this;
  }

  Ports modelIn(String description) {
    return in("Model", description, ModelPortObject.TYPE);
  }

  /**
   * Present until the user removes it. Its key is not that of the fixed port, whose saved form
   * would remove it.
   */
  Ports optionalModelIn(String description) {
    adder.addInputPortGroup(
        OPTIONAL_MODEL,
        port ->
            port.name("Model")
                .description(description)
                .optional()
                .supportedTypes(ModelPortObject.TYPE)
                .defaultPortType(ModelPortObject.TYPE));
    return this;
  }

  Ports optionalTableIn(String name, String description) {
    adder.addInputPortGroup(
        name,
        port ->
            port.name(name)
                .description(description)
                .optional()
                .supportedTypes(BufferedDataTable.TYPE));
    return this;
  }

  Ports labelsIn() {
    return optionalTableIn(
        LABELS,
        "Names and units for readers, in the columns column, level, label and unit. A row without a"
            + " level labels its column.");
  }

  Ports tableIn(String description) {
    return in(PATIENTS, description, BufferedDataTable.TYPE);
  }

  private Ports in(String name, String description, PortType type) {
    adder.addInputPortGroup(name, port -> port.name(name).description(description).fixed(type));
    return this;
  }

  Ports modelOut() {
    return out(
        MODEL,
        "For the nodes that take a SurvSel model, and for the Model Writer.",
        ModelPortObject.TYPE);
  }

  Ports tablesOut(List<TablePort> tables) {
    for (TablePort table : tables) {
      if (table.kind() == TablePort.Kind.OPTIONAL) {
        adder.addOutputPortGroup(
            table.name(),
            port ->
                port.name(table.name())
                    .description(table.description())
                    .optional()
                    .supportedTypes(BufferedDataTable.TYPE));
      } else {
        out(table.name(), table.description(), BufferedDataTable.TYPE);
      }
    }
    return this;
  }

  private Ports out(String name, String description, PortType type) {
    adder.addOutputPortGroup(name, port -> port.name(name).description(description).fixed(type));
    return this;
  }
}
