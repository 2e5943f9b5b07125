package org.survsel.knime.parameters;

import java.util.List;
import java.util.stream.Stream;

/** A list of terms in a text field, which a flow variable can fill. */
public final class Names {
  private Names() {}

  public static List<String> parse(String text) {
    return Stream.of(text.split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
