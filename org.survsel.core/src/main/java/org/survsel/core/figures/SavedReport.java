package org.survsel.core.figures;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.survsel.core.modelfile.Json;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Chart;
import org.survsel.core.report.Html;
import org.survsel.core.report.Report;
import org.survsel.core.report.Section;
import org.survsel.core.table.InputException;

/**
 * A report as a workflow of release 0.1 to 0.3 has kept it, with the numbers of its figures in
 * place of drawings.
 */
public final class SavedReport {
  private static final Set<String> UNDRAWN = Set.of("forest", "heatmap", "curves", "charts");

  private SavedReport() {}

  /** The content with its figures drawn. One that has them already comes back as it is. */
  public static String drawn(String json) {
    JsonNode report;
    try {
      report = Json.MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      throw new InputException("The saved report cannot be read. Execute the node again.", e);
    }
    if (each(report.path("sections"), section -> section.path("kind").asText()).stream()
        .noneMatch(UNDRAWN::contains)) {
      return json;
    }
    return Html.json(
        Drawings.of(
            new Report(
                report.path("title").asText(),
                texts(report.path("answer")),
                report.path("subtitle").asText(),
                texts(report.path("warnings")),
                each(
                    report.path("facts"),
                    fact ->
                        new Report.Fact(fact.path("label").asText(), fact.path("value").asText())),
                each(report.path("sections"), SavedReport::section))));
  }

  private static <T> List<T> each(JsonNode array, Function<JsonNode, T> read) {
    List<T> items = new ArrayList<>();
    array.forEach(item -> items.add(read.apply(item)));
    return items;
  }

  private static List<String> texts(JsonNode array) {
    return each(array, JsonNode::asText);
  }

  /** Null is NaN, and a text is infinite or NaN. */
  private static double number(JsonNode value) {
    if (value.isNumber()) {
      return value.asDouble();
    }
    return value.asText().contains("Inf")
        ? (value.asText().startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
        : Double.NaN;
  }

  private static double[] numbers(JsonNode array) {
    return Vectors.of(array.size(), i -> number(array.get(i)));
  }

  private static double[][] rows(JsonNode array) {
    return each(array, SavedReport::numbers).toArray(double[][]::new);
  }

  private static Section section(JsonNode saved) {
    String title = saved.path("title").asText();
    String note = saved.path("note").asText();
    return switch (saved.path("kind").asText()) {
      case "grid" ->
          new Section.Grid(
              title,
              note,
              texts(saved.path("header")),
              each(saved.path("rows"), SavedReport::texts));
      case "forest" -> forest(saved, title, note);
      case "heatmap" ->
          new Section.HeatMap(
              title,
              note,
              saved.path("x").asText(),
              saved.path("y").asText(),
              rows(saved.path("cells")),
              rows(saved.path("dots")));
      case "curves" ->
          new Section.Curves(
              title,
              note,
              chart(saved.path("chart")),
              numbers(saved.path("ticks")),
              each(
                  saved.path("at_risk"),
                  row -> new Section.AtRisk(row.path("name").asText(), texts(row.path("counts")))));
      case "charts" ->
          new Section.Charts(title, note, each(saved.path("charts"), SavedReport::chart));
      default -> new Section.Prose(title, note, saved.path("text").asText());
    };
  }

  /** From 0.2 on it also had its numbers over their interquartile ranges, and opened with those. */
  private static Section forest(JsonNode saved, String title, String note) {
    boolean ratios = saved.path("ratios").asBoolean();
    List<Section.Effect> effects =
        each(
            saved.path(saved.has("typical") ? "typical" : "effects"),
            line ->
                new Section.Effect(
                    line.path("term").asText(),
                    number(line.path("estimate")),
                    number(line.path("lower")),
                    number(line.path("upper")),
                    line.path("label").asText()));
    return new Section.Forest(
        title,
        note,
        effects,
        ratios,
        saved.path("measure").asText(ratios ? "Hazard ratio" : "Rate difference"));
  }

  private static Chart chart(JsonNode saved) {
    return new Chart(
        saved.path("title").asText(),
        axis(saved.path("x")),
        axis(saved.path("y")),
        each(saved.path("series"), SavedReport::series),
        number(saved.path("marker")));
  }

  private static Chart.Axis axis(JsonNode saved) {
    return new Chart.Axis(
        saved.path("label").asText(), Chart.Scale.valueOf(saved.path("scale").asText()));
  }

  private static Chart.Series series(JsonNode saved) {
    return new Chart.Series(
        saved.path("name").asText(),
        Chart.Style.valueOf(saved.path("style").asText()),
        numbers(saved.path("x")),
        numbers(saved.path("y")),
        numbers(saved.path("lower")),
        numbers(saved.path("upper")));
  }
}
