package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.survsel.core.findings.Findings;
import org.survsel.core.model.FittedModel;
import org.survsel.core.sample.Study;
import org.survsel.core.selection.ShapeSummary;

/**
 * What is a learner's own on its page. The findings come before it, and the model's terms after it.
 */
public final class LearnerPage {
  private final String title;
  private final String subtitle;
  private final List<Report.Fact> facts;
  private final List<Section> sections;
  private final List<String> methods = new ArrayList<>();

  LearnerPage(String title, String subtitle, List<Report.Fact> facts, List<Section> sections) {
    this.title = title;
    this.subtitle = subtitle;
    this.facts = facts;
    this.sections = sections;
  }

  /** Adds a sentence to the paragraph of methods. */
  LearnerPage withMethod(String sentence) {
    methods.add(sentence);
    return this;
  }

  /** With the model and the findings of each cause, the event of interest first. */
  public Report with(
      List<FittedModel> models, List<Findings> causes, Optional<ShapeSummary> shapes, Study study) {
    List<Section> all = new ArrayList<>();
    List<Section> checks = new ArrayList<>();
    List<Section> details = new ArrayList<>();
    for (int c = 0; c < causes.size(); c++) {
      Findings findings = causes.get(c);
      String suffix = findings.cause().isEmpty() ? "" : ": " + event(models.get(c), findings);
      FindingsSections shown = new FindingsSections(findings, suffix);
      CoefficientSections terms = new CoefficientSections(models.get(c), findings, suffix);
      all.add(shown.table(terms.method()));
      shown.forest().ifPresent(all::add);
      shown.pictures().ifPresent(all::add);
      shown
          .proportionality(
              !ModelSections.errors(models.get(c)).isEmpty()
                  || models.get(c).inputs().subdistribution())
          .ifPresent(checks::add);
      shapes
          .filter(summary -> findings.equals(causes.get(0)))
          .flatMap(terms::bending)
          .ifPresent(checks::add);
      terms.formula().ifPresent(details::add);
      terms.imputation().ifPresent(details::add);
    }
    FittedModel model = models.get(0);
    if (model.roles().recording().upperTime() != null && !model.scale().accelerates()) {
      checks.add(
          new Section.Prose(
              "Proportional hazards",
              "",
              "They were not tested, since the test needs exact times of events. To see whether a"
                  + " factor's effect changes with time, use it as strata."));
    }
    details.add(MethodsText.ofLearner(model, causes.get(0), methods));
    FindingsAnswer answer =
        new FindingsAnswer(
            causes.get(0),
            ModelSections.subjects(
                model.roles(), model.statistics().headcount(), study.units().count()),
            model.statistics().headcount().events(),
            model.statistics().concordance(),
            event(model, causes.get(0)));
    return new Report(
        title,
        answer.sentences(),
        subtitle,
        facts,
        Stream.of(all, checks, sections, details).flatMap(List::stream).toList());
  }

  private static String event(FittedModel model, Findings findings) {
    return findings.cause().isEmpty()
        ? model.roles().theEvent()
        : model.roles().eventLabel(List.of(findings.cause()));
  }
}
