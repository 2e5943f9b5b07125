package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The EL Interval. */
public final class ElIntervalNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "EL Interval",
          "interval.png",
          NodeType.Other,
          "Gives confidence intervals that hold their level when events are few.",
          """
          <p>With many risk factors and strong effects, a Cox model overstates the effects, and its usual
          (Wald) 95% interval can miss the truth one time in five. This node gives intervals by
          <b>empirical likelihood</b>, with a cut-off that it calibrates on data simulated from your model.
          The Wald interval stands beside each.</p>
          <p>The intervals are for log hazard ratios. Columns can be adjusted for by a curve.</p>
          """,
          "empirical likelihood, confidence interval, bootstrap, small sample");

  public ElIntervalNodeFactory() {
    super(
        LearnerNode.withoutModel(
            TEXT,
            ElIntervalParameters.class,
            new TablePort(
                "intervals", "Intervals", "Each term's estimate, both intervals and p-value."),
            TablePort.SUMMARY,
            new TablePort(
                "region",
                "Region",
                "The edges of the joint region and of Wald's ellipse, if asked for.")));
  }
}
