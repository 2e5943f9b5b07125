package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Parametric Survival Learner. */
public final class ParametricSurvivalLearnerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Parametric Survival Learner",
          "parametric.png",
          NodeType.Learner,
          "Fits a model with a formula for survival.",
          """
          <p>Use it when events are known only to lie between two visits, or when you need a mean lifetime or
          predictions beyond the follow-up. It compares six families of formulas, or fits the one that you name.</p>
          <p>The log-normal and log-logistic families give <b>time ratios</b>: 2 means that the event takes twice as
          long. The others give hazard ratios. Beyond the follow-up a prediction rests on the family alone, and the
          report shows how far the families part there.</p>
          """,
          "Weibull, interval censoring, accelerated failure time, AFT, Royston-Parmar,"
              + " extrapolation, lifetime");

  public ParametricSurvivalLearnerNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            ParametricSurvivalLearnerParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort("families", "Families", "Each family's likelihood and AIC."),
            TablePort.INFERENCE,
            TablePort.SHAPES,
            TablePort.CURVES));
  }
}
