package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.survsel.core.selection.ShapeSummary;

/** A learner's page, before the summary of its shapes is known. */
public final class LearnerPage {
  private final String title;
  private final String subtitle;
  private final List<Report.Fact> facts;
  private final List<ModelEffects> effects;
  private final List<Section> sections;

  /** {@code effects} has those of the event of interest first. */
  LearnerPage(
      String title,
      String subtitle,
      List<Report.Fact> facts,
      List<ModelEffects> effects,
      List<Section> sections) {
    this.title = title;
    this.subtitle = subtitle;
    this.facts = facts;
    this.effects = effects;
    this.sections = sections;
  }

  public Report with(Optional<ShapeSummary> shapes) {
    List<Section> all = new ArrayList<>();
    List<Section> details = new ArrayList<>();
    List<String> answer = List.of();
    for (int c = 0; c < effects.size(); c++) {

      Optional<ShapeSummary> own = c == 0 ? shapes : Optional.empty();
      EffectSections each = new EffectSections(effects.get(c), own);
      answer = c == 0 ? each.answer() : answer;
      all.add(each.table());
      each.forest().ifPresent(all::add);
      boolean shrunken = effects.get(c).shrunken();
      own.flatMap(summary -> ShapeSections.pictures(summary, shrunken)).ifPresent(all::add);
      each.formula().ifPresent(details::add);
      each.imputation().ifPresent(details::add);
    }
    all.addAll(sections);
    all.addAll(details);
    return new Report(title, answer, subtitle, facts, all);
  }
}
