package org.survsel.core.cells;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.survsel.core.formula.Dating;

/**
 * A date as it stands in a cell.
 *
 * @param first the day, unless {@code open}
 * @param second the month, unless {@code open}
 * @param open whether the spelling leaves the order of day and month open
 * @param clock the time of day in days, less the zone's offset
 */
record WrittenDate(int year, int first, int second, boolean open, boolean dotted, double clock) {
  private static final String CLOCK =
      "(?:(?:T|:|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d(?:\\.\\d+)?))?"
          + " ?(?<half>[AP]M)?(?:Z|UTC|(?<zone>[+-]\\d\\d):?(?<zoneMinutes>\\d\\d)?)?(?:\\[[^]]+])?)?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  private static final Pattern NUMERIC =
      pattern("(?<day>\\d\\d?)(?<mark>[-/.]) ?(?<month>\\d\\d?)\\k<mark> ?" + YEAR);
  private static final List<Pattern> FORMS =
      List.of(
          pattern("(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"),
          NUMERIC,
          pattern("(?<day>\\d\\d?)\\.?[-/ ]?(?<month>[A-Z]{3,9})[-/ ]?" + YEAR),
          pattern("(?<month>[A-Z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})"),
          pattern("(?<year>(?:19|20)\\d\\d)(?<month>0[1-9]|1[0-2])(?<day>[0-3]\\d)"));
  private static final Pattern PERIOD =
      Pattern.compile("P(?=.*\\d[YMWDHS]$)(-?\\d+[YMWD])*(T(-?[\\d.]+[HMS])+)?");
  private static final int LONGEST = 80;

  /** As in POSIX, 69 is 1969 and 68 is 2068. */
  private static final int FIRST_OF_LAST_CENTURY = 69;

  private static Pattern pattern(String date) {
    return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
  }

  /** Empty if the text has the form of no date. */
  static Optional<WrittenDate> of(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text.strip());
      if (parts.matches() && month(parts.group("month")) > 0) {
        int year = Integer.parseInt(parts.group("year"));
        int century = year >= 100 ? 0 : (year < FIRST_OF_LAST_CENTURY ? 2000 : 1900);
        boolean open = form.equals(NUMERIC);
        return Optional.of(
            new WrittenDate(
                century + year,
                Integer.parseInt(parts.group("day")),
                month(parts.group("month")),
                open,
                open && parts.group("mark").equals("."),
                clock(parts)));
      }
    }
    return Optional.empty();
  }

  /** Whether the text is a day of the calendar in some order, or a period such as P1Y2M. */
  static boolean isDateOrPeriod(String text) {
    return of(text)
            .filter(
                date ->
                    Stream.of(Dating.Order.values())
                        .anyMatch(order -> !Double.isNaN(date.day(order))))
            .isPresent()
        || (text.length() <= LONGEST && PERIOD.matcher(text).matches());
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static double clock(Matcher parts) {
    ToDoubleFunction<String> part =
        name -> Double.parseDouble(Objects.requireNonNullElse(parts.group(name), "0"));
    double hour = part.applyAsDouble("hour");
    if (parts.group("half") != null) {
      hour = hour % 12 + (parts.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    double zone = part.applyAsDouble("zone");
    double minutes =
        60 * (hour - zone)
            + part.applyAsDouble("minute")
            - Math.copySign(part.applyAsDouble("zoneMinutes"), zone);
    return (minutes + part.applyAsDouble("seconds") / 60) / (24 * 60);
  }

  /** Days since 1970; NaN if the calendar has no such day. */
  double day(Dating.Order order) {
    boolean swapped = open && order == Dating.Order.MDY;
    int month = swapped ? first : second;
    int day = swapped ? second : first;
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? LocalDate.of(year, month, day).toEpochDay() + clock
        : Double.NaN;
  }
}
