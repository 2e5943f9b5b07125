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
          <p>The intervals and p-values take the selection as given, so they are too confident. To see
          how firm the selection is, ask for subsamples: a factor that is chosen in nearly all of them is
          a safe finding.</p>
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
                "tuning", "Tuning", "The criterion at each lambda, and which was chosen.")));
  }
}
