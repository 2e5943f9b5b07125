package org.survsel.knime.nodes;

import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultModel.ConfigureInput;
import org.knime.node.DefaultModel.ConfigureOutput;
import org.knime.node.DefaultNode;
import org.knime.node.parameters.NodeParameters;
import org.survsel.core.table.InputException;

/** What a node says about itself. {@code description} is XML. */
record NodeText(
    String name, String icon, NodeType type, String summary, String description, String keywords) {
  /** The node, with its report as view, and with the core's errors turned into KNIME's. */
  DefaultNode node(
      Class<? extends NodeParameters> parameters,
      Consumer<Ports> ports,
      BiConsumer<ConfigureInput, ConfigureOutput> configure,
      DefaultModel.ExecuteConsumer execute) {
    return withoutView(parameters, ports, configure, execute).addView(ReportView::define);
  }

  DefaultNode withoutView(
      Class<? extends NodeParameters> parameters,
      Consumer<Ports> ports,
      BiConsumer<ConfigureInput, ConfigureOutput> configure,
      DefaultModel.ExecuteConsumer execute) {
    return DefaultNode.create()
        .name(name)
        .icon(icon)
        .shortDescription(summary)
        .fullDescription(description)
        .sinceVersion(5, 8, 0)
        .dynamicPorts(adder -> ports.accept(new Ports(adder)))
        .model(
            model ->
                model
                    .parametersClass(parameters)
                    .configure(configuring(parameters, configure))
                    .execute(executing(parameters, execute)))
        .nodeType(type)
        .keywords(("survival, time to event, " + keywords).split(", ", -1));
  }

  private static DefaultModel.ConfigureOrRearrangerConsumer<ConfigureInput, ConfigureOutput>
      configuring(
          Class<? extends NodeParameters> parameters,
          BiConsumer<ConfigureInput, ConfigureOutput> configure) {
    return (in, out) -> {
      try {
        configure.accept(in, out);
      } catch (InputException e) {
        throw Messages.of(e.reason(), new FieldNames(parameters)).toInvalidSettingsException(e);
      }
    };
  }

  private static DefaultModel.ExecuteConsumer executing(
      Class<? extends NodeParameters> parameters, DefaultModel.ExecuteConsumer execute) {
    return (in, out) -> {
      try {
        execute.accept(in, out);
      } catch (InputException e) {
        throw KNIMEException.of(
            Messages.of(e.reason(), new FieldNames(parameters), in.getInPortObjects()), e);
      } catch (CancellationException e) {
        throw new CanceledExecutionException();
      }
    };
  }
}
