package org.survsel.knime.nodes;

import org.knime.core.node.Node;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;

/**
 * What the node API does not offer, by way of the container of the node that is being configured or
 * run.
 */
final class RunningNode {
  private RunningNode() {}

  private static NativeNodeContainer container() {
    return (NativeNodeContainer) NodeContext.getContext().getNodeContainer();
  }

  /** The API tells only how many optional ports there are, and not which. */
  static PortsConfiguration ports() {
    return container()
        .getNode()
        .getCopyOfCreationConfig()
        .orElseThrow()
        .getPortConfig()
        .orElseThrow();
  }

  static void publish(FlowVariable variable) {
    Node.invokePushFlowVariable(container().getNodeModel(), variable);
  }
}
