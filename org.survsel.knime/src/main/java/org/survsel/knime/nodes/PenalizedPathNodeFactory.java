package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Penalized Path. */
public final class PenalizedPathNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Penalized Path",
          "path.png",
          NodeType.Learner,
          "Finds the risk factors that matter for survival.",
          """
          <p>Fits a series of Cox models, from one with no risk factors to one with all, and picks the
          best. Factors that add too little get an effect of exactly 0. There may be more factors than
          patients.</p>
          <p>Choose the <b>goal</b> first: to explain which factors matter, or to predict. For a paper,
          take the intervals and adjusted p-values from the report or the optional Findings port. They
          allow for the selection, which those of the Coefficients table do not.</p>
          """,
          "variable selection, lasso, SCAD, ridge, elastic net, glmnet");

  public PenalizedPathNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            PenalizedPathParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort("path", "Path", "The nonzero estimates at each lambda."),
            new TablePort(
                "tuning", "Tuning", "The criterion at each lambda, and which was chosen."),
            TablePort.INFERENCE,
            TablePort.SHAPES,
            TablePort.CURVES));
  }
}
