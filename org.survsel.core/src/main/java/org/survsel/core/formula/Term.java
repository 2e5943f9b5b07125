package org.survsel.core.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;

/**
 * One column of the design matrix: the product of its parts.
 *
 * @param period outside which it is 0; null for none
 */
public record Term(List<Part> parts, @Nullable Period period) {
  /** The times after {@code from} and up to {@code to}. The first period includes time 0. */
  public record Period(double from, double to) {
    public static final Period ALWAYS = new Period(0, Double.POSITIVE_INFINITY);

    public String name() {
      return "@" + Cells.format(from) + (Double.isInfinite(to) ? "+" : "-" + Cells.format(to));
    }
  }

  /** A numeric column's value or a shape of it; with a level, the indicator of that level. */
  public record Part(String column, @Nullable String level, @Nullable Shape shape) {
    public Part(String column, @Nullable String level) {
      this(column, level, null);
    }

    /** Of a numeric column's cell. */
    public double at(double x) {
      return shape == null ? x : shape.at(x);
    }

    /** 0 but for the bends of a curve. */
    public int order() {
      return shape == null ? 0 : shape.order();
    }

    /** Another unit adds a constant to such a part. Any other it multiplies, or leaves as it is. */
    public boolean isLogarithm() {
      return shape != null && shape.order() == 0;
    }

    String name() {
      if (shape != null) {
        return shape.name(column);
      }
      return level == null ? column : column + "=" + level;
    }
  }

  public Term {
    parts = List.copyOf(parts);
  }

  public Term(List<Part> parts) {
    this(parts, null);
  }

  /** Whether it belongs to a period after the first. */
  public boolean isLater() {
    return period != null && period.from() > 0;
  }

  /** Such as age, sex=m, age:sex=m or karno@0-90. */
  public String name() {
    String name = "";
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      String own = part.name();
      name = k == 0 ? own : name + ":" + own;
    }
    return period == null ? name : name + period.name();
  }

  /** Each part of some terms, once. */
  public static List<Part> partsOf(List<Term> terms) {
    return terms.stream().flatMap(term -> term.parts().stream()).distinct().toList();
  }

  /** The column of each part. */
  public List<String> columns() {
    return parts.stream().map(Part::column).toList();
  }

  /** By column, the logarithms that some terms or their curves rest on. */
  public static Map<String, Shape.Log> logarithmsOf(List<Term> terms) {
    Map<String, Shape.Log> logarithms = new LinkedHashMap<>();
    for (Part part : partsOf(terms)) {
      Shape shape = part.shape();
      if (shape != null && shape.log() != null) {
        logarithms.put(part.column(), shape.log());
      }
    }
    return logarithms;
  }

  /** The columns of an interaction; none for another term. */
  public List<String> mainEffects() {
    return parts.size() == 1 ? List.of() : columns();
  }

  /** The covariate or interaction that the term belongs to, such as age:sex. */
  public String effect() {
    return parts.size() == 1
        ? parts.get(0).column()
        : parts.stream().map(Part::column).collect(Collectors.joining(":"));
  }

  /** The sum of the parts' orders. */
  public int roughness() {
    return parts.stream().mapToInt(Part::order).sum();
  }

  /** What the terms of all forms of a column have in common. */
  public Term withoutShapes() {
    return new Term(
        parts.stream().map(part -> new Part(part.column(), part.level())).toList(), period);
  }
}
