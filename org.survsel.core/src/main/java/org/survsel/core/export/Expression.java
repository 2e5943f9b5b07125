package org.survsel.core.export;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.survsel.core.formula.Variable;

/**
 * Arithmetic on one row, which SQL and the calculator both carry out. A missing operand gives a
 * missing result.
 */
sealed interface Expression {
  /** Tells calculator.js how to evaluate it. */
  @JsonProperty
  default String kind() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** NaN is missing. */
  record Constant(double value) implements Expression {}

  /** A numeric column; missing unless it holds a finite number. */
  record Input(String column) implements Expression {}

  /** A value for each level; missing for any other cell. */
  record Lookup(Variable variable, double[] values) implements Expression {}

  /** 1 if the cell stands for a missing value, else 0. */
  record Absent(Variable variable) implements Expression {}

  /** One of a program's definitions. */
  record Named(int index) implements Expression {}

  enum Operator {
    SUM,
    PRODUCT,
    QUOTIENT,
    EXP,
    LOG,
    LOG1P
  }

  record Operation(Operator operator, List<Expression> operands) implements Expression {}

  /**
   * A piecewise polynomial.
   *
   * @param pieces one more than breaks; each has an origin, then the coefficients of the powers of
   *     x less that, from the 0th
   */
  record Pieces(Expression x, double[] breaks, double[][] pieces) implements Expression {}

  /** The value that goes with the key; missing if none does. */
  record Choice(Expression key, double[] keys, List<Expression> values) implements Expression {}

  record Fallback(Expression tested, Expression present, Expression missing)
      implements Expression {}

  /**
   * A risk, or survival, after the first steps in one of a program's tables.
   *
   * @param own the number of the table's first columns that belong to the event of interest
   */
  record Incidence(int table, int steps, List<Expression> ratios, int own, boolean survival)
      implements Expression {}

  static Expression of(double value) {
    return new Constant(value);
  }

  static Expression sum(Expression... terms) {
    return sum(List.of(terms));
  }

  static Expression sum(List<Expression> terms) {
    List<Expression> kept =
        terms.stream()
            .filter(term -> !(term instanceof Constant constant && constant.value() == 0))
            .toList();
    return kept.isEmpty()
        ? of(0)
        : (kept.size() == 1 ? kept.get(0) : new Operation(Operator.SUM, kept));
  }

  static Expression product(Expression... factors) {
    return factors.length == 1 ? factors[0] : new Operation(Operator.PRODUCT, List.of(factors));
  }

  default Expression plus(double amount) {
    return sum(this, of(amount));
  }

  default Expression times(double factor) {
    return product(of(factor), this);
  }

  default Expression over(Expression divisor) {
    return new Operation(Operator.QUOTIENT, List.of(this, divisor));
  }

  default Expression exp() {
    return new Operation(Operator.EXP, List.of(this));
  }

  /** This, but missing where the other is. */
  default Expression given(Expression other) {
    return new Fallback(other, this, of(Double.NaN));
  }

  default List<Expression> children() {
    if (this instanceof Operation operation) {
      return operation.operands();
    } else if (this instanceof Pieces pieces) {
      return List.of(pieces.x());
    } else if (this instanceof Choice choice) {
      return Stream.concat(Stream.of(choice.key()), choice.values().stream()).toList();
    } else if (this instanceof Fallback fallback) {
      return List.of(fallback.tested(), fallback.present(), fallback.missing());
    }
    return this instanceof Incidence incidence ? incidence.ratios() : List.of();
  }
}
