package org.survsel.core.report;

/**
 * A finished drawing.
 *
 * @param name of its file, without an ending; no two in a report are the same
 * @param width in pixels
 */
public record Figure(String name, String title, int width, String svg) {
  public Figure named(String other) {
    return new Figure(other, title, width, svg);
  }
}
