package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.effects.AdjustedRisks;
import org.survsel.core.effects.Characteristic;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.effects.SubgroupEffect;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.formula.Labels;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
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
    level = Digits.percent(model.provenance().level()) + " CI";
  }

  public static Report of(EffectsAnalysis all) {
    EffectsReport page = new EffectsReport(all);
    RatioSections ratios = new RatioSections(all);
    List<Section> sections = new ArrayList<>(List.of(ratios.table()));
    ratios.forest().ifPresent(sections::add);
    sections.add(page.patients());
    AdjustedRisks risks = all.risks();
    if (risks != null) {
      sections.addAll(List.of(page.curves(risks), page.contrasts(risks)));
    }
    if (!all.subgroups().isEmpty()) {
      sections.addAll(page.subgroups());
    }
    sections.add(MethodsText.ofEffects(all));
    FitStatistics counts = all.model().statistics();
    return new Report(
        "Survival effects",
        page.answer(),
        ModelSections.subtitle(all.model(), all.sample().events()),
        ModelSections.counts(counts.headcount(), counts.rows(), counts.rowsDropped()).toList(),
        sections);
  }

  private String column() {
    return String.valueOf(all.plan().exposure());
  }

  private String exposure() {
    return model.labels().column(column());
  }

  private String value(CovariateValue level) {
    return FindingText.value(column(), level, model.labels());
  }

  private String reached() {
    return all.plan().from() == 0
        ? ""
        : " Risks are of those who have reached time " + Cells.format(all.plan().from()) + ".";
  }

  private List<String> answer() {
    String basis = model.statistics().headcount().text();
    AdjustedRisks risks = all.risks();
    RatioSections sections = new RatioSections(all);
    String caveat =
        "Adjustment does not prove a cause: it allows only for the columns in the model, and only"
            + " as the model has them."
            + sections.departure();
    if (risks == null) {
      return List.of(
          "The model rests on " + basis + "." + sections.alone(), sections.clearest(), caveat);
    }
    return List.of(
        "Among "
            + basis
            + ", the adjusted "
            + quantity
            + " was "
            + Wording.series(sections.of(column()), MOST_NAMED)
            + ".",
        (all.findings().basis().selects()
                ? "By the selected columns and "
                    + exposure()
                    + " alone, and so by another model than the ratios, the"
                : "The")
            + " adjusted risk "
            + model.roles().within(risks.chosen()[risks.chosen().length - 1])
            + (all.plan().from() == 0
                ? ""
                : ", of those who have reached time " + Cells.format(all.plan().from()) + ",")
            + " was "
            + Wording.series(lastRisks(risks), MOST_NAMED)
            + ".",
        caveat);
  }

  private List<String> lastRisks(AdjustedRisks risks) {
    List<String> texts = new ArrayList<>();
    for (int l = 0; l < risks.levels().size(); l++) {
      double risk = risks.risks().get(l).get(risks.times().length - 1).estimate();
      texts.add(Digits.fixed(100 * risk, 1) + "% with " + value(risks.levels().get(l)));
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
                header.add(
                    (name.isEmpty() ? "All" : model.labels().level(column(), name))
                        + " (n = "
                        + Cells.format(size)
                        + ")"));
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
      List<String> row = new ArrayList<>(List.of(nameOf(first)));
      cells.forEach(cell -> row.add(JournalText.of(cell)));
      row.add(opens ? Cells.format(first.missing()) : "");
      if (groups.size() > 2) {
        row.add(
            Digits.fixed(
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
            + (all.sample().outcome().study().sampled()
                ? " Numbers count the subjects in the table; quartiles and shares have the sampling"
                    + " weights."
                : "")
            + (groups.size() > 2
                ? " A standardized difference above 0.1 marks an imbalance; the largest against "
                    + model.labels().level(column(), groups.get(1))
                    + " is shown."
                : "")
            + (all.sample().rowsDropped() > 0
                ? " Subjects whom the model dropped for a missing covariate are included here."
                : ""),
        header,
        rows);
  }

  private Section.Effect line(String name, Contrast contrast, String label) {
    return new Section.Effect(name, contrast.estimate(), contrast.lower(), contrast.upper(), label);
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
              exposure() + " = " + value(risks.levels().get(l)),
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
                    value(own) + ", " + model.roles().within(time),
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
            nameOf(line)
                + (several ? ", " + FindingText.compared(line.change(), model.labels()) : "");
    Function<SubgroupEffect, String> text =
        line -> line.events() == 0 ? "no events" : FindingText.effect(line.effect(), model.scale());
    List<SubgroupEffect> lines = all.subgroups();
    IntFunction<String> p =
        k ->
            k == 0 || !lines.get(k - 1).column().equals(lines.get(k).column())
                ? Digits.pValue(lines.get(k).interaction())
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
    String held = FindingText.held(all.findings().of(column()).orElseThrow(), model.labels());
    String subject =
        exposure()
            + (several ? "" : " " + FindingText.compared(lines.get(0).change(), model.labels()));
    return List.of(
        new Section.Forest(
            "Subgroups",
            "The adjusted "
                + quantity
                + " of "
                + subject
                + ", with events/subjects. Each column's lines come from a model in which the"
                + " effect may differ between its subgroups"
                + (held.isEmpty()
                    ? "."
                    : ", beside the model's own interactions. They hold " + held + "."),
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

  private String nameOf(Characteristic line) {
    Labels labels = model.labels();
    return line.level().isEmpty()
        ? labels.withUnit(line.column())
        : labels.column(line.column()) + ": " + labels.level(line.column(), line.level());
  }

  private String nameOf(SubgroupEffect line) {
    Labels labels = model.labels();
    boolean cut = line.group().matches("[<>].*");
    return labels.column(line.column())
        + (cut
            ? " " + labels.amount(line.column(), line.group())
            : ": " + labels.level(line.column(), line.group()));
  }
}
