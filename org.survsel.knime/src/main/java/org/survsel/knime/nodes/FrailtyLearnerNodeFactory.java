package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Frailty Learner. */
public final class FrailtyLearnerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Frailty Learner",
          "frailty.png",
          NodeType.Learner,
          "Fits a Cox model to patients who come in clusters.",
          """
          <p>Patients of one hospital or family, or repeated events of one patient, share risks that
          nobody measured. This node gives each cluster a <b>frailty</b> that multiplies its hazard, and
          estimates how much the frailties vary. The hazard ratios then compare rows of one cluster.</p>
          <p>With a penalty it also selects risk factors. The Survival Predictor uses the frailty of a
          cluster that the model knows, and averages over all frailties for a new one.</p>
          """,
          "random effect, mixed model, cluster, gamma, multicentre");

  public FrailtyLearnerNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            FrailtyLearnerParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort("frailties", "Frailties", "Each cluster's frailty with its interval."),
            TablePort.INFERENCE,
            TablePort.SHAPES,
            TablePort.CURVES));
  }
}
