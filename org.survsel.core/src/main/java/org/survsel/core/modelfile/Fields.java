package org.survsel.core.modelfile;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Wording;
import org.survsel.core.table.InputException;

/** Conversions of single fields, which all mappings share. */
final class Fields {
  private Fields() {}

  /** The constant that {@link Wording#word} writes so, in either letter case. */
  static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> Wording.word(constant).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () -> new InputException("It has the unknown value " + Wording.quote(word) + "."));
  }

  static <A, B> List<B> each(List<A> values, Function<A, B> convert) {
    return values.stream().map(convert).toList();
  }

  static <A, B> @Nullable B ifPresent(@Nullable A value, Function<A, B> convert) {
    return value == null ? null : convert.apply(value);
  }

  static OptionalDouble optional(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  static OptionalInt optional(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  static @Nullable Integer orNull(OptionalInt value) {
    return value.isPresent() ? value.getAsInt() : null;
  }
}
