package org.survsel.core.figures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.survsel.core.report.Chart;
import org.survsel.core.report.Figure;
import org.survsel.core.report.Report;
import org.survsel.core.report.Section;

/** Draws the figures of a report. */
public final class Drawings {
  private static final int MOST_IN_NAME = 60;

  private Drawings() {}

  /** The same report, in which each section of figures has been drawn. */
  public static Report of(Report report) {
    Set<String> taken = new HashSet<>();
    List<Section> sections = new ArrayList<>();
    for (Section section : report.sections()) {
      if (section instanceof Section.Grid
          || section instanceof Section.Prose
          || section instanceof Section.Drawn) {
        sections.add(section);
        continue;
      }
      List<Figure> figures = new ArrayList<>();
      for (Figure figure : figuresOf(section)) {
        figures.add(figure.named(fileName(figure.title(), taken)));
      }
      sections.add(new Section.Drawn(section.title(), section.note(), figures));
    }
    return new Report(
        report.title(),
        report.answer(),
        report.subtitle(),
        report.warnings(),
        report.facts(),
        sections);
  }

  private static List<Figure> figuresOf(Section section) {
    if (section instanceof Section.Forest forest) {
      return forest.effects().isEmpty() ? List.of() : List.of(ForestDrawing.of(forest));
    } else if (section instanceof Section.Nomogram nomogram) {
      return List.of(NomogramDrawing.of(nomogram));
    } else if (section instanceof Section.HeatMap map) {
      return List.of(HeatMapDrawing.of(map));
    } else if (section instanceof Section.Curves curves) {
      return List.of(ChartDrawing.of(curves));
    }
    List<Chart> charts = ((Section.Charts) section).charts();
    List<Figure> figures = new ArrayList<>();
    for (Chart chart : charts) {
      String title = section.title() + (chart.title().isEmpty() ? "" : ": " + chart.title());
      figures.add(
          ChartDrawing.of(
              chart, title, charts.size() > 1 ? ChartDrawing.NARROW : ChartDrawing.WIDE));
    }
    return figures;
  }

  /** Of ASCII letters, digits and hyphens, which every file system takes. */
  private static String fileName(String title, Set<String> taken) {
    StringBuilder stem = new StringBuilder();
    for (int at = 0; at < title.length(); at++) {
      char letter = Character.toLowerCase(title.charAt(at));
      boolean plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
      if (stem.length() < MOST_IN_NAME
          && (plain || (!stem.isEmpty() && stem.charAt(stem.length() - 1) != '-'))) {
        stem.append(plain ? letter : '-');
      }
    }
    String base =
        stem.toString().endsWith("-") ? stem.substring(0, stem.length() - 1) : stem.toString();
    String name = base;
    for (int k = 2; !taken.add(name); k++) {
      name = base + "-" + k;
    }
    return name;
  }

  /** At most nine evenly spaced ones. */
  public static double[] roundValues(double low, double high) {
    return Ticks.linear(low, high, new Ticks.Room(ChartDrawing.WIDE, true)).at();
  }
}
