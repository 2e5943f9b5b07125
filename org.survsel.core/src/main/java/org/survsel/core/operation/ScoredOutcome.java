package org.survsel.core.operation;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * How the outcome of a scored table is read: as the model's own was, but for what the user has
 * said.
 *
 * @param other the model that it is compared with, if there is one
 */
record ScoredOutcome(
    @Nullable String timeColumn,
    @Nullable String eventColumn,
    Recording given,
    @Nullable ModelSpec other) {
  /** What the event column's values mean. The model's coding says nothing about other columns. */
  private Recording values(ModelSpec model, String event) {
    Roles fitted = model.inputs().roles();

    Recording recording = fitted.recording();
    if (!event.equals(fitted.event()) || !given.eventValues().isEmpty()) {
      recording = recording.withValuesOf(given);
    } else if (!given.censoredValues().isEmpty() || given.competes()) {
      recording = recording.withValuesOf(given.withEventValues(recording.eventValues()));
    }
    if (!given.competes() && event.equals(fitted.event())) {
      recording = recording.withCompeting(fitted.recording().competingValues());
    }
    if (given.empty() == null && event.equals(fitted.event())) {
      recording = recording.with(fitted.recording().empty());
    } else {
      recording = recording.with(given.empty());
    }
    Require.that(
        recording.competes() || !model.inputs().competing(),
        "The model has competing risks.",
        "Name their values in column " + Wording.quote(event) + " too.",
        Setting.COMPETING_VALUE);
    return recording;
  }

  /** Rows that were alike in training are so here too, whichever of two models knows it. */
  Optional<String> cluster(ModelSpec model) {
    return Stream.concat(Stream.of(model), Stream.ofNullable(other))
        .flatMap(each -> each.optionalColumns().stream())
        .findFirst();
  }

  /** The model's own outcome columns, unless others are named. */
  Roles roles(ModelSpec model, Schema schema) {
    Roles fitted = model.inputs().roles();
    String time = Objects.requireNonNullElse(timeColumn, fitted.time());
    String event =
        Objects.requireNonNullElse(
            eventColumn,
            fitted.hasEventColumn() && given.upperTime() == null
                ? fitted.event()
                : Roles.eventOf(time));

    Recording recording = values(model, event);
    requireUnitOf(fitted);
    // An event column says that this table has exact times.
    boolean exact = eventColumn != null && recording.upperTime() != null;
    if (!time.equals(fitted.time())
        || given.censorTime() != null
        || given.upperTime() != null
        || given.dating() != null
        || exact) {
      recording = recording.withTimes(given.censorTime(), given.upperTime(), given.dating());
    }
    String weights = fitted.weights();
    boolean weighted = weights != null && schema.contains(weights);
    String id = fitted.id();
    return new Roles(
        time,
        event,
        recording,
        fitted.start(),
        fitted.strata(),
        weighted ? weights : null,
        weighted ? fitted.weightKind() : null,
        fitted.offset(),
        id != null && schema.contains(id) ? id : null,
        cluster(model).filter(schema::contains).orElse(null),
        fitted.smooth());
  }

  private void requireUnitOf(Roles fitted) {
    Dating.Unit unit = given.timeUnit();
    Dating.Unit own = fitted.recording().timeUnit();
    if (unit != null && own != null && unit != own) {
      throw new InputException(
          "The time unit differs from the model's: it is "
              + Wording.word(unit)
              + ", and the model counts "
              + Wording.word(own)
              + ".",
          "Give the times in the model's unit.",
          Setting.TIME_UNIT);
    }
  }
}
