package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Recording;
import org.survsel.core.message.Require;
import org.survsel.core.table.Setting;

/** How the time and event columns are to be read. Immutable. */
public final class OutcomeCoding {
  private final Recording recording;

  private OutcomeCoding(Recording recording) {
    this.recording = recording;
  }

  public static Builder builder() {
    return new Builder();
  }

  Recording recording() {
    return recording;
  }

  /** Collects the options. What is given as null is not used. */
  public static final class Builder {
    private List<String> eventValues = List.of();
    private List<String> censoredValues = List.of();
    private List<String> competingValues = List.of();
    private @Nullable String censorTime;
    private @Nullable String upperTime;
    private @Nullable String origin;
    private @Nullable String studyEnd;
    private @Nullable TimeUnit unit;
    private DateOrder order = DateOrder.AUTO;
    private @Nullable EmptyEvent empty;

    private Builder() {}

    /** The values that mark an event. Only 0/1 and boolean columns can do without. */
    public Builder eventValues(List<String> values) {
      eventValues = List.copyOf(values);
      return this;
    }

    /** With these, any other value is missing. Without, any other is censored. */
    public Builder censoredValues(List<String> values) {
      censoredValues = List.copyOf(values);
      return this;
    }

    /** Each marks an event that rules out the one of interest. Not every operation takes them. */
    public Builder competingValues(List<String> values) {
      competingValues = List.copyOf(values);
      return this;
    }

    /** Rows without an event take their time from this column, where it has one. */
    public Builder censorTime(@Nullable String column) {
      censorTime = column;
      return this;
    }

    /**
     * The event lies after the time column's value, and by this column's. An empty upper time is
     * censored, equal times are exact, and there is no event column. For parametric models and
     * curves.
     */
    public Builder upperTime(@Nullable String column) {
      upperTime = column;
      return this;
    }

    /** The time column then holds dates, and time counts from the date in this column. */
    public Builder origin(@Nullable String column) {
      origin = column;
      return this;
    }

    /** The end date of rows that have neither one nor an event. */
    public Builder studyEnd(@Nullable String date) {
      studyEnd = date;
      return this;
    }

    /**
     * Times from dates are in this unit, or in days. Of other times it only names the unit, for
     * reports.
     */
    public Builder timeUnit(@Nullable TimeUnit ofTimes) {
      unit = ofTimes;
      return this;
    }

    public Builder dateOrder(DateOrder ofDates) {
      order = ofDates;
      return this;
    }

    /**
     * By default such a cell is missing, and a table in which no other row is censored is refused.
     */
    public Builder emptyEvent(@Nullable EmptyEvent meaning) {
      empty = meaning;
      return this;
    }

    public OutcomeCoding build() {
      Require.that(
          origin != null || (studyEnd == null && order == DateOrder.AUTO),
          "The study's end and the order of dates need an origin column.",
          "Name it.",
          Setting.ORIGIN);
      Dating dating =
          origin == null
              ? null
              : new Dating(
                  origin,
                  studyEnd,
                  unit == null ? Dating.Unit.DAYS : Dating.Unit.valueOf(unit.name()),
                  order == DateOrder.AUTO ? null : Dating.Order.valueOf(order.name()));
      return new OutcomeCoding(
          new Recording(
              eventValues,
              censoredValues,
              competingValues,
              censorTime,
              dating,
              MissingCodes.NONE,
              empty == null ? null : Recording.Empty.valueOf(empty.name()),
              unit == null || dating != null ? null : Dating.Unit.valueOf(unit.name()),
              upperTime,
              Labels.NONE));
    }
  }
}
