package org.survsel.core.report;

import java.util.List;
import org.survsel.core.competing.CompetingFit;
import org.survsel.core.model.EffectScale;

/** The page of the Competing Risks Learner. */
public final class CompetingReport {
  private CompetingReport() {}

  public static LearnerPage of(CompetingFit fit) {
    boolean fineGray = fit.model().scale() == EffectScale.SUBDISTRIBUTION_HAZARD_RATIO;
    Section reading =
        new Section.Prose(
            "How to read the ratios",
            "",
            fineGray
                ? "They are ratios of the subdistribution hazard: above 1, the event's risk is"
                    + " higher at every time. That may also be because fewer have a competing"
                    + " event, so they say nothing of causes."
                : "They compare the rates of one cause among those who are still free of all. A"
                    + " factor can raise a rate and yet lower the risk, if it raises a competing"
                    + " rate more. The Survival Predictor gives the risks.");
    return new LearnerPage(
        fineGray ? "Fine-Gray regression" : "Cause-specific Cox regression",
        ModelSections.subtitle(fit.model(), fit.events()),
        ModelSections.facts(fit.model()),
        List.of(reading));
  }
}
