package org.survsel.core.formula;

import org.jspecify.annotations.Nullable;

/**
 * How dates become lengths of time.
 *
 * @param origin the column with the date from which time counts
 * @param studyEnd the date that stands for an empty end date
 * @param order null to tell it from the dates
 */
public record Dating(String origin, @Nullable String studyEnd, Unit unit, @Nullable Order order) {
  /** A year has 365.25 days, and a month a twelfth of that. */
  public enum Unit {
    DAYS(1),
    MONTHS(365.25 / 12),
    YEARS(365.25);

    public final double days;

    Unit(double days) {
      this.days = days;
    }
  }

  /** Of day, month and year in a date such as 03/04/2020. */
  public enum Order {
    DMY,
    MDY
  }

  public Dating with(@Nullable Order found) {
    return new Dating(origin, studyEnd, unit, found);
  }
}
