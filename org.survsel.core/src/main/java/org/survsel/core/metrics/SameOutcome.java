package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Intake;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Checks that what is compared or scored is about one event, in one unit of time. */
public final class SameOutcome {
  private static final String REFUSAL =
      "The two models are of different outcomes, and cannot be compared: ";

  /** Weeks against days, the nearest pair of usual units but one, differ by a little more. */
  private static final double OTHER_UNIT = 6;

  private static final int FEWEST_EVENTS = 10;

  private SameOutcome() {}

  /** Of two models. The table may show whether columns of other names hold the same. */
  public static void require(FittedModel model, FittedModel other, Table table, Warnings warnings) {
    Roles own = model.roles();
    Roles theirs = other.roles();
    Dating.Unit unit = own.recording().timeUnit();
    Dating.Unit otherUnit = theirs.recording().timeUnit();
    if (unit != null && otherUnit != null && unit != otherUnit) {
      throw new InputException(
          REFUSAL
              + "this one counts time in "
              + Wording.word(unit)
              + ", and the other in "
              + Wording.word(otherUnit)
              + ".",
          "Fit both in one unit.");
    }
    if (own.event().equals(theirs.event())) {
      Require.that(
          eventValues(own).equals(eventValues(theirs)),
          Message.of(
                  REFUSAL
                      + "in column "
                      + Wording.quote(own.event())
                      + " the event of this one is "
                      + Wording.names(eventValues(own))
                      + ", and that of the other "
                      + Wording.names(eventValues(theirs))
                      + ".")
              .about(List.of(own.event())));
    }
    if (!columns(own).equals(columns(theirs))) {
      if (table.schema().names().containsAll(columns(own))
          && table.schema().names().containsAll(columns(theirs))) {
        requireSameColumns(own, theirs, table);
        return;
      }
      warnings.add(
          "This model's outcome is in "
              + Wording.names(columns(own))
              + ", and the other's in "
              + Wording.names(columns(theirs))
              + ". The comparison takes them for the same event, in the same unit of time.");
    }
    checkTimeScales(model, other, warnings);
  }

  /** Those that tell the time and the event. */
  public static List<String> columns(Roles roles) {
    return outcomeOf(roles).columns();
  }

  private static Roles outcomeOf(Roles roles) {
    return Roles.of(roles.time(), roles.event()).with(roles.recording());
  }

  private static Set<String> eventValues(Roles roles) {
    Set<String> values = new TreeSet<>();
    roles
        .recording()
        .eventValues()
        .forEach(value -> values.add(value.equals("true") ? "1" : value));
    return values.isEmpty() ? Set.of("1") : values;
  }

  private static void requireSameColumns(Roles own, Roles theirs, Table table) {
    Table first = Intake.of(table, outcomeOf(own), List.of(), new Warnings()).table();
    Table second = Intake.of(table, outcomeOf(theirs), List.of(), new Warnings()).table();
    Column time = first.column(own.time());
    Column otherTime = second.column(theirs.time());
    Column event = first.column(own.event());
    Column otherEvent = second.column(theirs.event());
    IntPredicate isEvent = EventCoding.eventRows(event, own.recording());
    IntPredicate isOtherEvent = EventCoding.eventRows(otherEvent, theirs.recording());
    for (int row = 0; row < table.rowCount(); row++) {
      boolean timesDiffer =
          Math.abs(time.number(row) - otherTime.number(row)) > 1e-6 * time.number(row);
      boolean eventsDiffer =
          !event.isMissing(row)
              && !otherEvent.isMissing(row)
              && isEvent.test(row) != isOtherEvent.test(row);
      if (timesDiffer || eventsDiffer) {
        List<String> names =
            eventsDiffer
                ? List.of(own.event(), theirs.event())
                : List.of(own.time(), theirs.time());
        throw new InputException(
            Message.of(
                    REFUSAL
                        + "this one's "
                        + Wording.quote(names.get(0))
                        + " and the other's "
                        + Wording.quote(names.get(1))
                        + " differ, as in row "
                        + (row + 1)
                        + ".")
                .about(names));
      }
    }
  }

  /** Where no unit is named, the event times may still show another. */
  private static void checkTimeScales(FittedModel model, FittedModel other, Warnings warnings) {
    double[] times = model.eventTimes();
    double[] others = other.eventTimes();
    double factor = Vectors.quantile(others, 0.5) / Vectors.quantile(times, 0.5);
    double ofEnds = other.endOfFollowUp() / model.endOfFollowUp();
    String cause =
        "the other's event times are "
            + Wording.rounded(Math.max(factor, 1 / factor))
            + " times as "
            + (factor > 1 ? "long" : "short")
            + " as this one's";
    boolean sameRows =
        model.statistics().events() == other.statistics().events()
            && Math.abs(factor / ofEnds - 1) < 1e-3;
    Require.that(
        !sameRows || Math.abs(factor - 1) < 0.01,
        REFUSAL + cause + ".",
        "Fit both in one unit of time.");
    if (Math.min(factor, ofEnds) > OTHER_UNIT || Math.max(factor, ofEnds) < 1 / OTHER_UNIT) {
      warnings.grave(
          "The two models may count time in different units: " + cause + ".",
          "If so, the comparison means nothing.");
    }
  }

  /** Of a model and the rows that it is scored on, which were read with these roles. */
  static void check(FittedModel model, Roles roles, Sample sample, Warnings warnings) {
    Roles own = model.roles();
    if (roles.event().equals(own.event()) && !eventValues(own).equals(eventValues(roles))) {
      warnings.add(
          Wording.column(
                  roles.event(),
                  "is scored with the event "
                      + Wording.names(eventValues(roles))
                      + ", but the model is one of "
                      + Wording.names(eventValues(own))
                      + ".")
              .mendedBy(
                  "That is right only if this table codes the same event in another way.",
                  Setting.EVENT_VALUE));
    }
    Outcome outcome = sample.outcome();
    double[] seen =
        Vectors.select(outcome.stop(), Vectors.where(outcome.rows(), i -> outcome.event()[i]));
    if (seen.length < FEWEST_EVENTS || model.statistics().events() < FEWEST_EVENTS) {
      return;
    }
    Arrays.sort(seen);
    // A model keeps a tied time once, so ties must not count in the table either.
    double factor =
        Vectors.quantile(Vectors.distinct(seen), 0.5)
            / Vectors.quantile(Vectors.distinct(model.eventTimes()), 0.5);
    double ofEnds = Vectors.maxAbs(outcome.stop()) / model.endOfFollowUp();
    // A cohort that was only followed for longer, or not as long, has another share of events too.
    double ofShares =
        Math.log(
            seen.length
                / (double) outcome.study().subjects().count()
                * model.statistics().n()
                / model.statistics().events());
    boolean rescaled =
        Math.min(factor, ofEnds) > OTHER_UNIT || Math.max(factor, ofEnds) < 1 / OTHER_UNIT;
    if (rescaled && Math.abs(ofShares) < Math.abs(Math.log(factor)) / 2) {
      warnings.grave(
          Wording.column(
                  roles.time(),
                  "may count time in another unit than the model: its events come "
                      + Wording.rounded(Math.max(factor, 1 / factor))
                      + " times as "
                      + (factor > 1 ? "late" : "soon")
                      + " as in training.")
              .mendedBy("If so, convert it, since every score of risks is then wrong."));
    }
  }
}
