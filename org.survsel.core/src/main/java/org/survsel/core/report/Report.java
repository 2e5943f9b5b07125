package org.survsel.core.report;

import java.util.List;

/**
 * The content of a result's page. report.js draws it, and treats every string as plain text.
 *
 * @param answer three plain sentences, with which the page opens
 * @param sections the first is the table that the answer rests on, and stands before the facts
 */
public record Report(
    String title,
    List<String> answer,
    String subtitle,
    List<String> warnings,
    List<Fact> facts,
    List<Section> sections) {
  /** A headline figure. */
  public record Fact(String label, String value) {}

  Report(
      String title,
      List<String> answer,
      String subtitle,
      List<Fact> facts,
      List<Section> sections) {
    this(title, answer, subtitle, List.of(), facts, sections);
  }

  public Report with(List<String> worded) {
    return new Report(title, answer, subtitle, worded, facts, sections);
  }
}
