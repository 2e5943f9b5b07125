package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Semiparametric Cox. */
public final class SemiparametricCoxNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Semiparametric Cox",
          "smooth.png",
          NodeType.Learner,
          "Lets some risk factors act through a curve, and selects among the others.",
          """
          <p>Risk need not rise in a straight line with age or a laboratory value. This node fits a smooth
          <b>curve</b> for each column that you choose, and a surface for a pair of them. The data decide
          how much a curve bends. Among the other risk factors it selects as the Penalized Path does.</p>
          <p>Start with the measured quantities as curves and everything else as risk factors. The KL
          Projection then tells which curves are needed, and which could be straight.</p>
          """,
          "spline, smoothing, nonlinear, GAM, sscox");

  public SemiparametricCoxNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            SemiparametricCoxParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort(
                "curves",
                "Curves",
                "Each curve and surface on a grid, as a log hazard ratio with its band."),
            new TablePort(
                "components", "Components", "Each smooth term's degrees of freedom and smoothing."),
            TablePort.INFERENCE,
            TablePort.SHAPES));
  }
}
