package org.survsel.core.cells;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** Reads columns of dates as days. They share one order of day and month. */
public final class DateColumns {
  private static final String ORDER_ADVICE = "Give the order of day and month.";

  private final Map<String, WrittenDate> dates = new LinkedHashMap<>();
  private final Dating.@Nullable Order order;

  public DateColumns(List<Column> columns, Dating dating) {
    for (Column column : columns) {
      for (int row = 0; row < column.size(); row++) {
        String text = column.text(row);
        if (text != null && !Cells.isMissingNumber(text) && !dates.containsKey(text)) {
          Function<String, Message> cell = cell(column, row);
          dates.put(text, WrittenDate.of(text).orElseThrow(() -> notADate(cell, text)));
        }
      }
    }
    String end = dating.studyEnd();
    if (end != null) {
      dates.put(end, WrittenDate.of(end).orElseThrow(() -> notADate(DateColumns::ofStudyEnd, end)));
    }
    order = dating.order() == null ? orderOfDates(columns) : dating.order();
  }

  /** Whether the column's first value is one. A number is, if it reads as 20200131. */
  public static boolean holdsDates(Column column) {
    return IntStream.range(0, column.size())
        .mapToObj(column::text)
        .filter(text -> text != null && !Cells.isMissingNumber(text))
        .findFirst()
        .filter(text -> Double.isNaN(Cells.parse(text)) || WrittenDate.of(text).isPresent())
        .isPresent();
  }

  private static Function<String, Message> cell(Column column, int row) {
    return cause -> Wording.cell(column.name(), row, cause);
  }

  public static Message ofStudyEnd(String cause) {
    return Message.of("The study's end: " + cause);
  }

  private static InputException notADate(Function<String, Message> where, String text) {
    return new InputException(
        where
            .apply(Wording.quote(text) + " is not a date.")
            .mendedBy("Write it as 2020-01-31, 31.01.2020, 01/31/2020 or 31JAN2020."));
  }

  private Optional<String> example(Predicate<WrittenDate> wanted) {
    return dates.entrySet().stream()
        .filter(entry -> entry.getValue().open() && wanted.test(entry.getValue()))
        .map(entry -> Wording.quote(entry.getKey()))
        .findFirst();
  }

  private Dating.@Nullable Order orderOfDates(List<Column> columns) {
    Optional<String> dayFirst = example(date -> date.first() > 12);
    Optional<String> monthFirst = example(date -> date.second() > 12);
    String where = "In " + Wording.names(columns.stream().map(Column::name).toList()) + ", ";
    if (dayFirst.isPresent() && monthFirst.isPresent()) {
      throw new InputException(
          where + dayFirst.get() + " has the day first and " + monthFirst.get() + " the month.",
          "Write all dates in one way.");
    }
    if (dayFirst.isPresent() || monthFirst.isPresent()) {
      return dayFirst.isPresent() ? Dating.Order.DMY : Dating.Order.MDY;
    }
    // Where dates are written with dots, the day comes first.
    Optional<String> doubt = example(date -> !date.dotted() && date.first() != date.second());
    if (doubt.isPresent()) {
      throw new InputException(
          where + "dates such as " + doubt.get() + " could have the day or the month first.",
          ORDER_ADVICE,
          Setting.DATE_ORDER);
    }
    return null;
  }

  /** Null if it makes no difference to any date but dotted ones. */
  public Dating.@Nullable Order order() {
    return order;
  }

  public double[] days(Column column) {
    return Vectors.of(column.size(), row -> day(column.text(row), cell(column, row)));
  }

  /** NaN for a missing cell. */
  public double day(@Nullable String text, Function<String, Message> where) {
    WrittenDate date = dates.get(text);
    if (date == null) {
      return Double.NaN;
    }
    double day = date.day(Objects.requireNonNullElse(order, Dating.Order.DMY));
    if (Double.isNaN(day)) {
      Message cause =
          where.apply(Wording.quote(String.valueOf(text)) + " is no day of the calendar.");
      throw new InputException(
          date.open() ? cause.mendedBy(ORDER_ADVICE, Setting.DATE_ORDER) : cause);
    }
    return day;
  }
}
