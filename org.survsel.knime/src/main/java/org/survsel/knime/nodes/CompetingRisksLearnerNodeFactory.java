package org.survsel.knime.nodes;

import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;

/** The Competing Risks Learner. */
public final class CompetingRisksLearnerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Competing Risks Learner",
          "competing.png",
          NodeType.Learner,
          "Estimates the risk of an event that other events can rule out.",
          """
          <p>A patient who dies of something else can no longer have a recurrence. A model that counts such
          patients as censored overstates the risk. This one gives the <b>absolute risk</b> of the event of
          interest, which the Survival Predictor, Scorer and Validator then use.</p>
          <p>If you choose no competing values, every value competes that is neither the event's nor
          censored; unless you list the censored values, that is 0 alone. To select risk factors, choose a
          goal or a penalty.</p>
          """,
          "competing risks, cumulative incidence, cause-specific, Fine-Gray, subdistribution");

  public CompetingRisksLearnerNodeFactory() {
    super(
        LearnerNode.of(
            TEXT,
            CompetingRisksLearnerParameters.class,
            TablePort.COEFFICIENTS,
            new TablePort(
                "summary",
                "Summary",
                "For each cause: the counts, the fit and whether it converged."),
            TablePort.INFERENCE,
            TablePort.SHAPES,
            TablePort.CURVES));
  }
}
