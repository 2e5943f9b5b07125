package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Cox Learner. */
public final class CoxLearnerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Cox Learner",
          "cox.png",
          NodeType.Learner,
          "Estimates how risk factors change the hazard of an event.",
          """
          <p>Fits Cox's proportional-hazards model to the risk factors that you choose. Each gets a
          <b>hazard ratio</b>: 2 means that one unit more, or that level instead of the reference level,
          doubles the rate of the event at any time, other factors being equal.</p>
          <p>The model assumes that these ratios stay the same over time. The view tests and plots this.
          Where it fails, let that effect change over time (an advanced setting), or make a category a
          stratum.</p>
          <p>To let the data choose among many factors, use the Penalized Path.</p>
          """,
          "hazard ratio, proportional hazards, coxph, Firth");

  public CoxLearnerNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            CoxLearnerParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort(
                "baseline",
                "Baseline",
                "Cumulative hazard and survival at average numbers and reference levels."),
            new TablePort(
                "ph_test",
                "Proportional hazards test",
                "A small p-value says that an effect changes over time."),
            new TablePort(
                "residuals",
                "Residuals",
                "A row for each input row, with its row ID.",
                TablePort.Kind.PER_ROW),
            new TablePort(
                "periods",
                "Periods",
                "For each effect that may change over time, the test of whether it does.",
                TablePort.Kind.OPTIONAL),
            new TablePort(
                "tests",
                "Tests",
                "For each column and interaction, the test of all its terms together.",
                TablePort.Kind.OPTIONAL),
            TablePort.SHAPES,
            TablePort.CURVES));
  }
}
