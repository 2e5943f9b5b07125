package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.DateColumns;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;

/**
 * The time and start columns as lengths of time, from wherever the table records them.
 *
 * @param dating with the order of day and month that the dates have shown
 */
record FollowUpTimes(List<Column> columns, @Nullable Dating dating) {
  static FollowUpTimes of(Function<String, Column> column, Roles roles, Warnings warnings) {
    FollowUpTimes times = asRecorded(column, roles, warnings);
    if (roles.recording().upperTime() == null) {
      return times;
    }
    List<Column> all = times.columns;
    Column start = roles.start() == null ? null : all.get(1);
    return new FollowUpTimes(
        Stream.concat(
                Intervals.of(all.get(0), all.get(all.size() - 1), start).stream(),
                Stream.ofNullable(start))
            .toList(),
        times.dating);
  }

  /** The time, then the start and the upper time if there are such. */
  private static FollowUpTimes asRecorded(
      Function<String, Column> column, Roles roles, Warnings warnings) {
    Recording recording = roles.recording();
    Dating dating = recording.dating();
    String start = roles.start();
    IntPredicate censored = EventCoding.censoredRows(column.apply(roles.event()), recording);
    if (dating != null) {
      return ofDates(column, roles, dating, censored, warnings);
    }
    Column time =
        recording.censorTime() == null
            ? numbers(column.apply(roles.time()))
            : Column.ofNumbers(
                roles.time(),
                ends(
                    roles,
                    name -> all(numbers(column.apply(name))),
                    censored,
                    (name, times) ->
                        CellChecks.requireNotNegative(Column.ofNumbers(name, times), "time")));
    return new FollowUpTimes(
        Stream.concat(
                Stream.of(time),
                Stream.of(start, recording.upperTime())
                    .filter(Objects::nonNull)
                    .map(name -> numbers(column.apply(name))))
            .toList(),
        null);
  }

  /** {@code check} gets each column's name, and those of its cells that are used. */
  private static double[] ends(
      Roles roles,
      Function<String, double[]> read,
      IntPredicate censored,
      BiConsumer<String, double[]> check) {
    double[] end = read.apply(roles.time());
    String censorTime = roles.recording().censorTime();
    if (censorTime == null) {
      return end;
    }
    double[] contact = read.apply(censorTime);
    double[] used = Vectors.of(end.length, row -> censored.test(row) ? contact[row] : Double.NaN);
    check.accept(censorTime, used);
    return Vectors.of(end.length, row -> Double.isNaN(used[row]) ? end[row] : used[row]);
  }

  /** Origin and end may also be numbers, such as days since some date. */
  private static FollowUpTimes ofDates(
      Function<String, Column> column,
      Roles roles,
      Dating dating,
      IntPredicate censored,
      Warnings warnings) {
    String start = roles.start();
    List<Column> dated =
        Stream.concat(Stream.of(roles.time(), start), roles.recording().columns().stream())
            .filter(Objects::nonNull)
            .map(column)
            .filter(DateColumns::holdsDates)
            .toList();
    DateColumns dates = dated.isEmpty() ? null : new DateColumns(dated, dating);
    Function<String, double[]> read =
        name ->
            dates == null
                ? all(numbers(column.apply(name)))
                : dates.days(requireDates(column.apply(name), dated));
    double[] origin = read.apply(dating.origin());
    double[] end = ends(roles, read, censored, (name, days) -> since(origin, days, name, dating));
    String studyEnd = dating.studyEnd();
    if (studyEnd != null) {
      double last =
          dates == null ? Cells.parse(studyEnd) : dates.day(studyEnd, DateColumns::ofStudyEnd);
      endAt(last, studyEnd, end, censored, roles.time(), warnings);
    }
    List<Column> columns = new ArrayList<>(List.of(since(origin, end, roles.time(), dating)));
    if (start != null) {
      // Beside dates, a number is already a time since the origin.
      boolean elapsed = dates != null && !dated.contains(column.apply(start));
      columns.add(
          elapsed ? numbers(column.apply(start)) : since(origin, read.apply(start), start, dating));
    }
    String upper = roles.recording().upperTime();
    if (upper != null) {
      columns.add(since(origin, read.apply(upper), upper, dating));
    }
    return new FollowUpTimes(columns, dates == null ? dating : dating.with(dates.order()));
  }

  private static Column requireDates(Column column, List<Column> dated) {
    Require.that(
        dated.contains(column)
            || IntStream.range(0, column.size()).allMatch(row -> Double.isNaN(column.number(row))),
        Wording.column(
            column.name(),
            "holds numbers, but "
                + Wording.quote(dated.get(0).name())
                + " holds dates. With an origin, the time column must hold the date on which"
                + " follow-up ended."));
    return column;
  }

  private static void endAt(
      double last,
      String written,
      double[] end,
      IntPredicate censored,
      String name,
      Warnings warnings) {
    Require.that(
        !Double.isNaN(last),
        "The study's end "
            + Wording.quote(written)
            + " must be a number, as column "
            + Wording.quote(name)
            + " holds no dates.");
    long later = Arrays.stream(end).filter(day -> day >= last + 1).count();
    if (later > 0) {
      warnings.add(
          Wording.column(
              name,
              "has "
                  + Wording.count(later, "date")
                  + " after the study's end "
                  + Wording.quote(written)
                  + ". They are used as they are."));
    }
    for (int row = 0; row < end.length; row++) {
      end[row] = Double.isNaN(end[row]) && censored.test(row) ? last : end[row];
    }
  }

  private static Column since(double[] origin, double[] day, String name, Dating dating) {
    CellChecks.requireNone(
        name,
        Vectors.where(day.length, row -> day[row] < origin[row]),
        row -> "the date lies before the origin in column " + Wording.quote(dating.origin()));
    return Column.ofNumbers(
        name, Vectors.of(day.length, row -> (day[row] - origin[row]) / dating.unit().days));
  }

  private static double[] all(Column column) {
    return Vectors.of(column.size(), column::number);
  }

  private static Column numbers(Column column) {
    Column converted = TextColumns.asNumbers(column);
    CellChecks.requireNoWords(converted);
    return converted;
  }
}
