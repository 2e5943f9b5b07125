package org.survsel.core.design;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One column of the design matrix: the product of its parts. */
public record Term(List<Part> parts) {
  /** A numeric column's value or, with a level, the indicator of that level. */
  public record Part(String column, @Nullable String level) {}

  public Term {
    parts = List.copyOf(parts);
  }

  /** Such as age, sex=m or age:sex=m. */
  public String name() {
    return parts.stream()
        .map(part -> part.column() + (part.level() == null ? "" : "=" + part.level()))
        .collect(Collectors.joining(":"));
  }

  /** Each part of some terms, once. */
  public static List<Part> partsOf(List<Term> terms) {
    return terms.stream().flatMap(term -> term.parts().stream()).distinct().toList();
  }

  /** The columns of an interaction; none for another term. */
  public List<String> mainEffects() {
    return parts.size() == 1 ? List.of() : parts.stream().map(Part::column).toList();
  }

  /** The covariate or interaction that the term belongs to, such as age:sex. */
  public String effect() {
    return parts.stream().map(Part::column).collect(Collectors.joining(":"));
  }
}
