package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.competing.CompetingFit;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.selection.Inference;

/** The page of the Competing Risks Learner. */
public final class CompetingReport {
  private CompetingReport() {}

  public static Report of(CompetingFit fit) {
    boolean fineGray = fit.model().hazard() instanceof SubdistributionHazard;
    List<Section> sections = new ArrayList<>();
    for (CompetingFit.Cause cause : fit.causes()) {
      FittedModel model = cause.model();
      Inference inference = cause.inference();
      Provenance.Tuned tuned = model.provenance().tuning();
      List<Section> own =
          new ArrayList<>(
              inference == null || tuned == null
                  ? List.of()
                  : InferenceSections.of(inference, model));
      own.addAll(
          tuned == null
              ? List.of(
                  ModelSections.table(model, model.coefficients(), ModelSections.errors(model)),
                  ModelSections.forest(model, ""))
              : PathReport.selected(model, tuned, true, !own.isEmpty()));
      own.addAll(ModelSections.imputation(model));
      own.forEach(
          section ->
              sections.add(titled(section, fit.model().roles().event() + " = " + cause.name())));
    }
    sections.add(
        new Section.Prose(
            "How to read the ratios",
            "",
            fineGray
                ? "They are ratios of the subdistribution hazard: above 1, the event's risk is"
                    + " higher at every time. That may also be because fewer have a competing"
                    + " event, so they say nothing of causes."
                : "They compare the rates of one cause among those who are still free of all. A"
                    + " factor can raise a rate and yet lower the risk, if it raises a competing"
                    + " rate more. The Survival Predictor gives the risks."));
    return new Report(
        fineGray ? "Fine-Gray regression" : "Cause-specific Cox regression",
        ModelSections.subtitle(fit.model(), fit.events()),
        ModelSections.facts(fit.model()),
        sections);
  }

  private static Section titled(Section section, String cause) {
    if (section instanceof Section.Forest forest) {
      return new Section.Forest(
          forest.title() + ": " + cause,
          forest.note(),
          forest.effects(),
          forest.typical(),
          forest.ratios(),
          forest.measure());
    }
    Section.Grid grid = (Section.Grid) section;
    return new Section.Grid(grid.title() + ": " + cause, grid.note(), grid.header(), grid.rows());
  }
}
