package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.effects.AdjustedRisks;
import org.survsel.core.effects.Characteristic;
import org.survsel.core.effects.CovariateChange;
import org.survsel.core.effects.CovariateValue;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.effects.Ratios;
import org.survsel.core.effects.SubgroupEffect;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.table.Cells;

/** The page of the Survival Effects. */
public final class EffectsReport {
  private static final int MOST_NAMED = 4;

  private final EffectsAnalysis all;
  private final FittedModel model;
  private final boolean ratios;
  private final String quantity;
  private final String level;

  private EffectsReport(EffectsAnalysis all) {
    this.all = all;
    model = all.model();
    ratios = model.scale().multiplicative();
    quantity = model.scale().noun();
    level = Figures.percent(model.provenance().level()) + " CI";
  }

  public static Report of(EffectsAnalysis all) {
    EffectsReport page = new EffectsReport(all);
    List<Section> sections =
        new ArrayList<>(List.of(page.ratios(), page.forest(), page.patients()));
    AdjustedRisks risks = all.risks();
    if (risks != null) {
      sections.addAll(List.of(page.curves(risks), page.contrasts(risks)));
    }
    if (!all.subgroups().isEmpty()) {
      sections.addAll(page.subgroups());
    }
    FitStatistics counts = all.model().statistics();
    return new Report(
        "Survival effects",
        page.answer(),
        ModelSections.subtitle(all.model(), all.sample().events()),
        ModelSections.counts(counts.headcount(), counts.rows(), counts.rowsDropped()).toList(),
        sections);
  }

  private String exposure() {
    return String.valueOf(all.plan().exposure());
  }

  private String reached() {
    return all.plan().from() == 0
        ? ""
        : " Risks are of those who have reached time " + Cells.format(all.plan().from()) + ".";
  }

  private List<String> answer() {
    String basis = model.statistics().headcount().text();
    Function<Ratios.ColumnRatio, String> adjusted =
        line -> JournalText.effect(line.adjusted(), ratios) + " for " + name(line.change());
    List<Ratios.ColumnRatio> own =
        all.ratios().stream()
            .filter(line -> line.change().column().equals(all.plan().exposure()))
            .toList();
    AdjustedRisks risks = all.risks();
    String caveat =
        "Adjustment does not prove a cause: it allows only for the columns in the model, and only"
            + " as the model has them.";
    if (risks == null || own.isEmpty()) {
      return List.of(
          "The model rests on " + basis + ".",
          all.ratios().stream()
              .filter(line -> line.adjusted().pValue() < Figures.SIGNIFICANT)
              .min(Comparator.comparingDouble(line -> line.adjusted().pValue()))
              .map(
                  line ->
                      "The clearest effect is an adjusted "
                          + quantity
                          + " of "
                          + adjusted.apply(line)
                          + ".")
              .orElse(
                  "No adjusted effect stands out from chance, which does not show that there is"
                      + " none."),
          caveat);
    }
    return List.of(
        "Among "
            + basis
            + ", the adjusted "
            + quantity
            + " was "
            + Wording.series(own.stream().map(adjusted).toList(), MOST_NAMED)
            + ".",
        "The adjusted risk "
            + model.roles().within(risks.chosen()[risks.chosen().length - 1])
            + (all.plan().from() == 0
                ? ""
                : ", of those who have reached time " + Cells.format(all.plan().from()) + ",")
            + " was "
            + Wording.series(lastRisks(risks), MOST_NAMED)
            + ".",
        caveat);
  }

  private static List<String> lastRisks(AdjustedRisks risks) {
    List<String> texts = new ArrayList<>();
    for (int l = 0; l < risks.levels().size(); l++) {
      double risk = risks.risks().get(l).get(risks.times().length - 1).estimate();
      texts.add(Figures.fixed(100 * risk, 1) + "% with " + risks.levels().get(l).text());
    }
    return texts;
  }

  private Section patients() {
    List<String> groups = List.copyOf(all.patients().groups().keySet());
    List<String> header = new ArrayList<>(List.of("Characteristic"));
    all.patients()
        .groups()
        .forEach(
            (name, size) ->
                header.add((name.isEmpty() ? "All" : name) + " (n = " + Cells.format(size) + ")"));
    header.add("Missing");
    if (groups.size() > 2) {
      header.add("Std. difference");
    }
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < all.patients().characteristics().size(); k += groups.size()) {
      List<Characteristic> cells = all.patients().characteristics().subList(k, k + groups.size());
      Characteristic first = cells.get(0);
      boolean opens =
          k == 0 || !all.patients().characteristics().get(k - 1).column().equals(first.column());
      List<String> row =
          new ArrayList<>(
              List.of(first.column() + (first.level().isEmpty() ? "" : ": " + first.level())));
      cells.forEach(cell -> row.add(JournalText.of(cell)));
      row.add(opens ? Cells.format(first.missing()) : "");
      if (groups.size() > 2) {
        row.add(
            Figures.fixed(
                cells.stream()
                    .mapToDouble(Characteristic::difference)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(Double.NaN),
                2));
      }
      rows.add(row);
    }
    return new Section.Grid(
        "Patients" + (groups.size() > 1 ? ", by " + exposure() : ""),
        "Median (quartiles), or number (share of those with a value)."
            + (groups.size() > 2
                ? " A standardized difference above 0.1 marks an imbalance; the largest against "
                    + groups.get(1)
                    + " is shown."
                : "")
            + (all.sample().rowsDropped() > 0
                ? " Subjects whom the model dropped for a missing covariate are included here."
                : ""),
        header,
        rows);
  }

  private static String name(CovariateChange change) {
    Function<CovariateValue, String> text =
        value ->
            Double.isNaN(value.number())
                ? value.text()
                : Wording.rounded(value.number(), change.to().number() - change.from().number());
    Term.Period period = change.period();
    return change.column()
        + " "
        + text.apply(change.to())
        + " vs "
        + text.apply(change.from())
        + (period == null ? "" : ", time " + period.name().substring(1));
  }

  private Section ratios() {
    String note =
        "Numbers are compared at their quartiles, or over the step that you gave. Crude is each"
            + " column alone, on the model's rows."
            + all.inference()
                .map(
                    method ->
                        " Adjusted ones allow for the selection, "
                            + (method == InferenceRule.FULL
                                ? "by the model with all candidates."
                                : "by repeated splitting."))
                .orElse("")
            + (model.requireRecipe().formula().interactions().isEmpty()
                ? ""
                : " In an interaction, the other column is at its median or reference level.")
            + (model.roles().smooth().isEmpty()
                ? ""
                : " For "
                    + Wording.list(model.roles().smooth())
                    + ", a natural spline stands in for the model's curve.");
    return new Section.Grid(
        "Crude and adjusted " + quantity + "s",
        note,
        List.of("Comparison", "Crude (" + level + ")", "p", "Adjusted (" + level + ")", "p"),
        all.ratios().stream()
            .map(
                line ->
                    List.of(
                        name(line.change()),
                        JournalText.effect(line.crude(), ratios),
                        Figures.pValue(line.crude().pValue()),
                        JournalText.effect(line.adjusted(), ratios),
                        Figures.pValue(line.adjusted().pValue())))
            .toList());
  }

  private Section.Effect line(String name, Contrast contrast, String label) {
    return new Section.Effect(name, contrast.estimate(), contrast.lower(), contrast.upper(), label);
  }

  private Section forest() {
    List<Section.Effect> lines =
        all.ratios().stream()
            .limit(40)
            .map(
                line ->
                    line(
                        name(line.change()),
                        line.adjusted(),
                        JournalText.effect(line.adjusted(), ratios)))
            .toList();
    return new Section.Forest(
        "Adjusted " + quantity + "s", "", lines, lines, ratios, model.scale().label());
  }

  private Section curves(AdjustedRisks risks) {
    double[] x =
        DoubleStream.concat(DoubleStream.of(all.plan().from()), Arrays.stream(risks.times()))
            .toArray();
    List<Chart.Series> series = new ArrayList<>();
    for (int l = 0; l < risks.levels().size(); l++) {
      List<Contrast> own = risks.risks().get(l);
      Function<ToDoubleFunction<Contrast>, double[]> each =
          part -> DoubleStream.concat(DoubleStream.of(0), own.stream().mapToDouble(part)).toArray();
      series.add(
          new Chart.Series(
              exposure() + " = " + risks.levels().get(l).text(),
              Chart.Style.LINE,
              x,
              each.apply(Contrast::estimate),
              each.apply(Contrast::lower),
              each.apply(Contrast::upper)));
    }
    return new Section.Charts(
        "Adjusted risk",
        "The mean risk of all subjects, had each had this value of "
            + exposure()
            + ". Bands are pointwise, from "
            + risks.resamples()
            + " repeats of the whole fit."
            + reached(),
        List.of(
            new Chart(
                "",
                new Chart.Axis(model.roles().timeLabel(), Chart.Scale.FROM_ZERO),
                new Chart.Axis(
                    model.inputs().competing() ? "Cumulative incidence" : "Risk",
                    Chart.Scale.FROM_ZERO),
                series,
                Double.NaN)));
  }

  private Section contrasts(AdjustedRisks risks) {
    List<List<String>> rows = new ArrayList<>();
    for (double time : risks.chosen()) {
      for (int l = 0; l < risks.levels().size(); l++) {
        CovariateValue own = risks.levels().get(l);
        List<String> row =
            new ArrayList<>(
                List.of(
                    own.text() + ", " + model.roles().within(time),
                    JournalText.interval(
                        risks.risks().get(l).get(Arrays.binarySearch(risks.times(), time)), 100)));
        risks.contrasts().stream()
            .filter(each -> each.level().equals(own) && each.time() == time)
            .forEach(
                each ->
                    row.add(
                        JournalText.interval(
                            each.value(),
                            each.measure() == AdjustedRisks.Measure.RISK_DIFFERENCE ? 100 : 1)));
        row.addAll(Collections.nCopies(5 - row.size(), "reference"));
        rows.add(row);
      }
    }
    return new Section.Grid(
        "Absolute differences",
        "With "
            + level
            + "s. The last column is the difference in restricted mean: the mean time without "
            + (model.hazard().competingCauses().isEmpty() ? "the" : "any")
            + " event, up to that time.",
        List.of(exposure(), "Risk, %", "Difference, points", "Risk ratio", "Time gained"),
        rows);
  }

  private List<Section> subgroups() {
    boolean several = all.subgroups().stream().map(SubgroupEffect::change).distinct().count() > 1;
    Function<SubgroupEffect, String> name =
        line ->
            line.column()
                + (line.group().matches("[<>].*") ? " " : ": ")
                + line.group()
                + (several ? ", " + line.change().level() : "");
    Function<SubgroupEffect, String> text =
        line -> line.events() == 0 ? "no events" : JournalText.effect(line.effect(), ratios);
    List<SubgroupEffect> lines = all.subgroups();
    IntFunction<String> p =
        k ->
            k == 0 || !lines.get(k - 1).column().equals(lines.get(k).column())
                ? Figures.pValue(lines.get(k).interaction())
                : "";
    List<Section.Effect> effects =
        lines.stream()
            .map(
                line ->
                    line(
                        name.apply(line)
                            + " ("
                            + Cells.format(line.events())
                            + "/"
                            + Cells.format(line.n())
                            + ")",
                        line.effect(),
                        text.apply(line)))
            .toList();
    String subject =
        several
            ? exposure() + " against " + lines.get(0).change().from().text()
            : name(lines.get(0).change());
    return List.of(
        new Section.Forest(
            "Subgroups",
            "The adjusted " + quantity + " of " + subject + ", with events/subjects.",
            effects,
            effects,
            ratios,
            model.scale().label()),
        new Section.Grid(
            "Tests of interaction",
            "Judge a difference between subgroups by this test, and not by whose interval excludes"
                + " no effect. Among many columns, one will look different by chance.",
            List.of(
                "Subgroup", "Subjects", "Events", "Adjusted (" + level + ")", "p of interaction"),
            IntStream.range(0, lines.size())
                .mapToObj(
                    k ->
                        List.of(
                            name.apply(lines.get(k)),
                            Cells.format(lines.get(k).n()),
                            Cells.format(lines.get(k).events()),
                            text.apply(lines.get(k)),
                            p.apply(k)))
                .toList()));
  }
}
