package org.survsel.core.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.survsel.core.inference.MetaAnalysis;
import org.survsel.core.metrics.Metric;
import org.survsel.core.model.Contrast;
import org.survsel.core.validation.PooledScore;
import org.survsel.core.validation.Validation;

/** How a validation's scores differ between its sites. */
record SiteSections(Validation validation, List<PooledScore> pooled) {
  private static final int MOST_SITES = 60;

  SiteSections(Validation validation) {
    this(validation, PooledScore.of(validation));
  }

  private static String limits(Contrast value) {
    return Digits.fixed(value.lower(), 2) + " to " + Digits.fixed(value.upper(), 2);
  }

  private static String text(Contrast value) {
    return Digits.fixed(value.estimate(), 2) + " (" + limits(value) + ")";
  }

  /** A sentence that follows another; empty without enough sites. */
  String sentence() {
    return pooled.stream()
        .filter(each -> each.metric() == Metric.HARRELL_C)
        .findFirst()
        .map(each -> " At a new site, expect a concordance from " + limits(each.ofNewSite()) + ".")
        .orElse("");
  }

  List<Section> sections() {
    String title = "Over the sites";
    if (pooled.isEmpty()) {
      return List.of(
          new Section.Prose(
              title,
              "",
              "Pooling needs "
                  + MetaAnalysis.FEWEST
                  + " sites that each have a score with an interval."));
    }
    int sites = validation.parts().size() - 1;
    String note =
        "A random-effects meta-analysis, with 95% intervals. The mean is that of a typical site, so"
            + " it differs from the score of all rows together. I\u00b2 is the share of the sites'"
            + " differences that chance does not explain, and a small p says that they really"
            + " differ."
            + (pooled.stream().anyMatch(each -> each.sites().size() < sites)
                ? " A site is left out of a score that it has too few events for."
                : "");
    List<Section> sections = new ArrayList<>();
    sections.add(
        new GridColumns<PooledScore>()
            .with("Score", each -> each.metric().label())
            .with("Time", each -> Digits.number(each.time()))
            .with("Sites", each -> "" + each.sites().size())
            .with("Mean", each -> text(each.mean()))
            .with("A new site", each -> limits(each.ofNewSite()))
            .with("I\u00b2", each -> Digits.share(each.analysis().share()))
            .with("p", each -> Digits.pValue(each.analysis().pValue()))
            .grid(title, note, pooled));
    // Of each score, the last time.
    Map<Metric, PooledScore> last = new EnumMap<>(Metric.class);
    pooled.forEach(each -> last.put(each.metric(), each));
    last.remove(Metric.AUC);
    last.values().forEach(each -> sections.add(forest(each)));
    return sections;
  }

  private Section forest(PooledScore score) {
    boolean ratios = score.scale() == PooledScore.Scale.LOG;
    String column = String.valueOf(validation.plan().scoring().by());
    List<Section.Effect> lines = new ArrayList<>();
    for (PooledScore.Site site : score.sites().stream().limit(MOST_SITES).toList()) {
      Contrast own =
          new Contrast(
              site.score().value(), site.score().lower(), site.score().upper(), Double.NaN);
      lines.add(
          line(validation.model().labels().named(column, site.name()), own, text(own), ratios));
    }
    // An empty line sets the summary apart.
    lines.add(line("", Contrast.UNKNOWN, "", ratios));
    lines.add(line("Mean of the sites", score.mean(), text(score.mean()), ratios));
    Contrast next = score.ofNewSite();
    lines.add(
        line(
            "A new site",
            new Contrast(Double.NaN, next.lower(), next.upper(), Double.NaN),
            limits(next),
            ratios));
    String measure =
        score.metric().label()
            + (Double.isNaN(score.time())
                ? ""
                : " " + validation.model().roles().within(score.time()));
    boolean ranks = score.scale() == PooledScore.Scale.LOGIT;
    String note =
        "Each by the model of the other sites. The dashed line marks "
            + (ranks ? "chance." : "good calibration.")
            + ModelSections.cut(MOST_SITES, score.sites().size(), "sites", "validation");
    return new Section.Forest(
        score.metric().label() + " by site",
        note,
        lines,
        ratios,
        measure,
        ranks ? 0.5 : (ratios ? 0 : 1));
  }

  private static Section.Effect line(String name, Contrast value, String text, boolean ratios) {
    DoubleUnaryOperator scale = ratios ? Math::log : number -> number;
    return new Section.Effect(
        name,
        scale.applyAsDouble(value.estimate()),
        scale.applyAsDouble(value.lower()),
        scale.applyAsDouble(value.upper()),
        text);
  }
}
