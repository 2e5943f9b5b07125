package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Additive Hazards Learner. */
public final class AdditiveHazardsLearnerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Additive Hazards Learner",
          "additive.png",
          NodeType.Learner,
          "Estimates how many extra events a risk factor brings.",
          """
          <p>Gives each risk factor a <b>risk difference</b>: 0.02 with time in years means 2 more events
          for every 100 patient-years. The model needs no proportional hazards.</p>
          <p>With an <b>exposure</b> column, such as age, chosen risk differences become curves over it.
          A penalty then selects both single factors and whole curves. That takes many events.</p>
          """,
          "risk difference, Lin-Ying, Aalen, varying coefficient, excess hazard");

  public AdditiveHazardsLearnerNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            AdditiveHazardsLearnerParameters.class,
            TablePort.COEFFICIENTS,
            TablePort.SUMMARY,
            new TablePort(
                "curves", "Curves", "Each risk difference over the exposure, with its band."),
            new TablePort("functions", "Functions", "Which curves were selected."),
            TablePort.INFERENCE,
            TablePort.SHAPES));
  }
}
