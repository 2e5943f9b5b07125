package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.effects.AdjustedRisks;
import org.survsel.core.effects.Characteristic;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.effects.Ratio;
import org.survsel.core.effects.SubgroupEffect;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Contrast;
import org.survsel.core.report.FindingText;
import org.survsel.core.report.JournalText;

/** The output tables of the Survival Effects. Those of an exposure are empty without one. */
public final class EffectTables {
  private record RatioRow(
      CovariateChange change,
      String model,
      Contrast shown,
      String text,
      double adjusted,
      double falseDiscovery) {}

  private record RiskRow(CovariateValue level, double time, Contrast risk) {}

  private record GroupRow(SubgroupEffect line, Contrast shown) {}

  private static final Layout<Characteristic> CHARACTERISTICS =
      new Layout<Characteristic>()
          .text("column", Characteristic::column)
          .text("level", Characteristic::level)
          .text("group", Characteristic::group)
          .number("n", Characteristic::n)
          .number("missing", Characteristic::missing)
          .number("share", Characteristic::share)
          .number("median", row -> row.quartiles()[1])
          .number("lower_quartile", row -> row.quartiles()[0])
          .number("upper_quartile", row -> row.quartiles()[2])
          .number("standardized_difference", Characteristic::difference)
          .text("text", JournalText::of);

  private static final Layout<RatioRow> RATIOS =
      new Layout<RatioRow>()
          .text("column", row -> row.change().column())
          .text("level", row -> row.change().level())
          .number("from", row -> row.change().from().number())
          .number("to", row -> row.change().to().number())
          .text("model", RatioRow::model)
          .contrast("estimate", RatioRow::shown)
          .number("p_value", row -> row.shown().pValue())
          .text("text", RatioRow::text)
          .text("versus", row -> row.change().from().text())
          .number("p_adjusted", RatioRow::adjusted)
          .number("q_value", RatioRow::falseDiscovery);

  private static final Layout<RiskRow> ADJUSTED =
      new Layout<RiskRow>()
          .text("level", row -> row.level().text())
          .number("time", RiskRow::time)
          .contrast("risk", RiskRow::risk);

  private static final Layout<AdjustedRisks.Difference> CONTRASTS =
      new Layout<AdjustedRisks.Difference>()
          .text("level", row -> row.level().text())
          .text("versus", row -> row.versus().text())
          .text("measure", row -> row.measure().name().toLowerCase(Locale.ROOT))
          .number("time", AdjustedRisks.Difference::time)
          .contrast("estimate", AdjustedRisks.Difference::value)
          .number("p_value", row -> row.value().pValue());

  private static final Layout<GroupRow> SUBGROUPS =
      new Layout<GroupRow>()
          .text("column", row -> row.line().column())
          .text("group", row -> row.line().group())
          .text(
              "level",
              row ->
                  row.line().change().to().text()
                      + Optional.ofNullable(row.line().change().period())
                          .map(Term.Period::name)
                          .orElse(""))
          .number("n", row -> row.line().n())
          .number("events", row -> row.line().events())
          .contrast("estimate", GroupRow::shown)
          .number("p_interaction", row -> row.line().interaction());

  public static final TableSet<EffectsAnalysis> ALL =
      new TableSet<EffectsAnalysis>()
          .with("characteristics", CHARACTERISTICS, all -> all.patients().characteristics())
          .with("ratios", RATIOS, EffectTables::ratios)
          .with(
              "adjusted",
              ADJUSTED,
              all -> Stream.ofNullable(all.risks()).flatMap(EffectTables::risks).toList())
          .with(
              "contrasts",
              CONTRASTS,
              all ->
                  Stream.ofNullable(all.risks())
                      .flatMap(risks -> risks.contrasts().stream())
                      .toList())
          .with(
              "subgroups",
              SUBGROUPS,
              all ->
                  all.subgroups().stream()
                      .map(line -> new GroupRow(line, all.findings().shown(line.effect())))
                      .toList());

  private EffectTables() {}

  private static List<RatioRow> ratios(EffectsAnalysis all) {
    Findings findings = all.findings();
    List<RatioRow> rows = new ArrayList<>();
    for (Ratio each : all.ratios()) {
      FindingRow adjusted = each.adjusted();
      CovariateChange change = adjusted.change();
      if (change != null) {
        rows.add(
            new RatioRow(
                change,
                "crude",
                findings.shown(each.crude()),
                FindingText.effect(each.crude(), findings.scale()),
                Double.NaN,
                each.falseDiscovery()));
        rows.add(
            new RatioRow(
                change,
                "adjusted",
                findings.shown(adjusted.value()),
                FindingText.cell(adjusted, findings.scale()),
                adjusted.adjusted(),
                Double.NaN));
      }
    }
    return rows;
  }

  private static Stream<RiskRow> risks(AdjustedRisks all) {
    return IntStream.range(0, all.levels().size())
        .boxed()
        .flatMap(
            l ->
                IntStream.range(0, all.times().length)
                    .mapToObj(
                        k ->
                            new RiskRow(
                                all.levels().get(l), all.times()[k], all.risks().get(l).get(k))));
  }
}
