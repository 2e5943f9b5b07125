package org.survsel.core.figures;

import java.util.ArrayList;
import java.util.List;

/**
 * The size and colour of a text, and the room that it takes. A server may have no fonts to measure
 * with, and the reader's font is not known anyway. So widths are upper bounds over the common
 * sans-serif fonts, by the kind of character.
 */
record Lettering(int size, boolean bold, String colour) {
  static final Lettering PLAIN = new Lettering(13, false, "#23272b");
  static final Lettering SMALL = new Lettering(12, false, "#4a5359");
  static final Lettering TITLE = new Lettering(13, true, "#23272b");

  /** A longer text loses its middle. */
  private static final int MOST_CHARACTERS = 600;

  Lettering in(String other) {
    return new Lettering(size, bold, other);
  }

  double lineHeight() {
    return size + 4;
  }

  /** In units of the size. */
  private static double widthOf(int character) {
    if (character >= 0x1100) {
      return character > 0xFFFF ? 1.3 : 1.1;
    }
    if (" ijlIJ.,:;'|/".indexOf(character) >= 0) {
      return 0.35;
    }
    if ("frt()[]!-".indexOf(character) >= 0) {
      return 0.43;
    }
    if ("mwMW%@".indexOf(character) >= 0) {
      return 1.0;
    }
    if (character >= 0x80) {
      return Character.isLowerCase(character) ? 0.8 : 1.0;
    }
    return Character.isLowerCase(character) || Character.isDigit(character)
        ? 0.64
        : (Character.isUpperCase(character) ? 0.78 : 0.85);
  }

  double width(String text) {
    double sum = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      sum += widthOf(text.codePointAt(at));
    }
    return sum * size * (bold ? 1.14 : 1);
  }

  double widest(List<String> lines) {
    double most = 0;
    for (String line : lines) {
      most = Math.max(most, width(line));
    }
    return most;
  }

  /**
   * Breaks after spaces and, where a word is too long, after its punctuation or anywhere. An empty
   * text has no lines.
   */
  List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    String rest = printable(text).strip();
    while (!rest.isEmpty()) {
      int end = endOfLine(rest, room);
      lines.add(rest.substring(0, end).strip());
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  private int endOfLine(String text, double room) {
    int fits = text.offsetByCodePoints(0, 1);
    double used = width(text.substring(0, fits));
    while (fits < text.length()) {
      int next = text.offsetByCodePoints(fits, 1);
      used += width(text.substring(fits, next));
      if (used > room + 1e-6) {
        break;
      }
      fits = next;
    }
    if (fits == text.length()) {
      return fits;
    }
    int space = text.lastIndexOf(' ', fits);
    int mark = Math.max(text.lastIndexOf('_', fits - 1), text.lastIndexOf('/', fits - 1));
    return space > 0 ? space : (mark > fits / 2 ? mark + 1 : fits);
  }

  /** Without the characters that XML cannot hold. */
  static String printable(String text) {
    String whole =
        text.length() <= MOST_CHARACTERS
            ? text
            : text.substring(0, MOST_CHARACTERS / 2)
                + "\u2026"
                + text.substring(text.length() - MOST_CHARACTERS / 2);
    StringBuilder kept = new StringBuilder();
    for (int at = 0; at < whole.length(); at = whole.offsetByCodePoints(at, 1)) {
      int character = whole.codePointAt(at);
      boolean valid =
          !Character.isISOControl(character)
              && Character.getType(character) != Character.SURROGATE
              && (character & 0xFFFE) != 0xFFFE;
      kept.appendCodePoint(valid ? character : ' ');
    }
    return kept.toString();
  }
}
