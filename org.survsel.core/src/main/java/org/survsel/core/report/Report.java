package org.survsel.core.report;

import java.util.List;

/** The content of a result's page. report.js draws it, and treats every string as plain text. */
public record Report(
    String title,
    String subtitle,
    List<String> warnings,
    List<Fact> facts,
    List<Section> sections) {
  /** A headline figure. */
  public record Fact(String label, String value) {}

  Report(String title, String subtitle, List<Fact> facts, List<Section> sections) {
    this(title, subtitle, List.of(), facts, sections);
  }

  public Report with(List<String> worded) {
    return new Report(title, subtitle, worded, facts, sections);
  }
}
