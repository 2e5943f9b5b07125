package org.survsel.knime.parameters;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.DateOrder;
import org.survsel.core.operation.EmptyEvent;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.TimeUnit;
import org.survsel.core.table.Setting;

/** The time and event columns. Field names are settings keys, here and in all parameters. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Outcome.class)
public final class OutcomeParameters implements NodeParameters {
  interface Time extends ParameterReference<String> {}

  interface Event extends ParameterReference<String> {}

  static final class EventValues extends ColumnValues {
    EventValues() {
      super(Event.class);
    }
  }

  static final class Confirmed extends Unsaved<Boolean> {
    @Override
    public Boolean load(NodeSettingsRO settings) {
      return false;
    }
  }

  enum Empty {
    @Label(
        value = "Automatic",
        description = "Missing. If no other row is censored, the node fails.")
    AUTO,
    @Label("Censored")
    CENSORED,
    @Label("Missing")
    MISSING
  }

  enum Unit {
    @Label("Days")
    DAYS,
    @Label(value = "Months", description = "A twelfth of a year.")
    MONTHS,
    @Label(value = "Years", description = "Of 365.25 days.")
    YEARS
  }

  enum Named {
    @Label("Not stated")
    NONE,
    @Label("Days")
    DAYS,
    @Label("Months")
    MONTHS,
    @Label("Years")
    YEARS
  }

  enum Order {
    @Label(value = "Automatic", description = "As the dates show. If none does, the node fails.")
    AUTO,
    @Label("Day first")
    DMY,
    @Label("Month first")
    MDY
  }

  @LoadDefaultsForAbsentFields
  @Layout(Sections.Outcome.class)
  static final class Dates implements NodeParameters {
    @Widget(
        title = "Origin column",
        advanced = true,
        description = "The date from which time counts, such as that of diagnosis.")
    @ChoicesProvider(Columns.Times.class)
    String origin = "";

    @Sets(Setting.STUDY_END)
    @Widget(
        title = "End of the study",
        advanced = true,
        description = "The end date of censored rows that have none.")
    @TextInputWidget(placeholder = "For example 2024-12-31")
    String studyEnd = "";

    @Sets(Setting.TIME_UNIT)
    @Widget(
        title = "Time unit",
        advanced = true,
        description = "Of the model, and of the times at which it predicts.")
    @ValueSwitchWidget
    Unit unit = Unit.DAYS;

    @Sets(Setting.DATE_ORDER)
    @Widget(
        title = "Order in dates that are text",
        advanced = true,
        description = "How a date such as 03/04/2020 is read.")
    @ValueSwitchWidget
    Order order = Order.AUTO;
  }

  @Widget(
      title = "Time column",
      description =
          "How long each patient was followed: up to the event, or up to the last contact without"
              + " it. A duration or period counts in days.")
  @ChoicesProvider(Columns.Times.class)
  @ValueReference(Time.class)
  String time = "";

  @Sets(Setting.ORIGIN)
  @Widget(
      title = "The time column holds dates",
      advanced = true,
      description = "It then gives the date on which follow-up ended.")
  @ValueReference(OutcomeEffects.Dated.class)
  boolean dated;

  @Effect(predicate = OutcomeEffects.WithDates.class, type = Effect.EffectType.SHOW)
  Dates dates = new Dates();

  @Widget(
      title = "Unit of the time column",
      advanced = true,
      description = "Reports and the calculator then say, for example, risk within 365 days.")
  @ValueSwitchWidget
  @Effect(predicate = OutcomeEffects.WithoutDates.class, type = Effect.EffectType.SHOW)
  Named unit = Named.NONE;

  @Sets(Setting.EVENT)
  @Widget(
      title = "Event column",
      description =
          "Says whether follow-up ended with the event. It may stay empty beside a censoring time"
              + " column or an end of the study: a row with a time has then had the event.")
  @ChoicesProvider(Columns.Any.class)
  @ValueReference(Event.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  String event = "";

  @Sets({Setting.EVENT_VALUE, Setting.ZERO_AS_EVENT})
  @Widget(
      title = "Value that marks an event",
      description =
          "Rows with any other value count as censored. May stay empty for a column of 0 and 1 or"
              + " of true and false, where 1 or true is the event.")
  @ChoicesProvider(EventValues.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  String eventValue = "";

  @Widget(
      title = "Further values that mark an event",
      advanced = true,
      description = "Such as another spelling, or another cause of death.")
  @ChoicesProvider(EventValues.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  String[] furtherEventValues = {};

  @Sets(Setting.CENSORED_VALUE)
  @Widget(
      title = "Values that mark a censored row",
      advanced = true,
      description = "If you list some, any other value is missing.")
  @ChoicesProvider(EventValues.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  String[] censoredValues = {};

  @Sets(Setting.EMPTY_EVENT)
  @Widget(
      title = "An empty event cell means",
      advanced = true,
      description = "Many tables mark the events, and leave the other rows empty.")
  @ValueSwitchWidget
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  Empty empty = Empty.AUTO;

  @Sets(Setting.CENSOR_TIME)
  @Widget(
      title = "Censoring time column",
      advanced = true,
      description =
          "For tables with one column for the time of the event, and one for the last contact.")
  @ChoicesProvider(Columns.Times.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  @Effect(predicate = OutcomeEffects.WithEvent.class, type = Effect.EffectType.SHOW)
  Optional<String> censorTime = Optional.empty();

  /** True until settings are loaded, which applying the dialog does. */
  @Persistor(Confirmed.class)
  boolean guessed;

  /**
   * By the columns' names. The event value is never guessed, since a wrong one reverses every
   * result.
   */
  public void guess(NodeParametersInput input) {
    time =
        named(
            new Columns.Numeric().columnChoices(input),
            "time|stop|futime|duration|days|months|years",
            "(.*[^a-z]|surv.*|os|pfs|follow.?up)(time|days|months|years)|time.*");
    event =
        named(
            new Columns.Any()
                .columnChoices(input).stream()
                    .filter(column -> !column.getName().equals(time))
                    .toList(),
            "status|event|death|dead|died|fustat",
            ".*(status|event)");
    guessed = !time.isEmpty() && !event.isEmpty();
  }

  private static String named(List<DataColumnSpec> columns, String... patterns) {
    return Stream.of(patterns)
        .flatMap(
            pattern ->
                columns.stream()
                    .map(DataColumnSpec::getName)
                    .filter(name -> name.matches("(?i)" + pattern)))
        .findFirst()
        .orElse("");
  }

  public Stream<String> doubts() {
    return Stream.of(
            "Guessed the time column '"
                + time
                + "' and the event column '"
                + event
                + "'. Confirm them in the dialog.")
        .filter(text -> guessed);
  }

  public String time() {
    return Columns.required(time, "time");
  }

  public String event() {
    return Columns.required(event, "event");
  }

  /** Null where the time column tells who had the event. */
  public @Nullable String eventIfAny() {
    return (event == null || event.isEmpty())
            && (censorTime.isPresent() || (dated && !dates.studyEnd.isBlank()))
        ? null
        : event();
  }

  Stream<String> columns() {
    return Stream.concat(Stream.of(time, event, dated ? dates.origin : time), censorTime.stream());
  }

  OutcomeCoding coding(List<String> competing) {
    OutcomeCoding.Builder builder =
        OutcomeCoding.builder()
            .eventValues(
                Stream.concat(
                        Stream.ofNullable(eventValue).filter(value -> !value.isEmpty()),
                        Stream.of(furtherEventValues))
                    .toList())
            .censoredValues(List.of(censoredValues))
            .competingValues(competing)
            .emptyEvent(empty == Empty.AUTO ? null : EmptyEvent.valueOf(empty.name()))
            .censorTime(Columns.optional(censorTime, "censoring time"));
    return withUnit(builder);
  }

  private OutcomeCoding withUnit(OutcomeCoding.Builder builder) {
    if (dated) {
      builder
          .origin(Columns.required(dates.origin, "origin"))
          .studyEnd(dates.studyEnd.isBlank() ? null : dates.studyEnd.strip())
          .timeUnit(TimeUnit.valueOf(dates.unit.name()))
          .dateOrder(DateOrder.valueOf(dates.order.name()));
    } else if (unit != Named.NONE) {
      builder.timeUnit(TimeUnit.valueOf(unit.name()));
    }
    return builder.build();
  }

  public LearnerOptions.Builder builder() {
    String chosen = time();
    return (eventIfAny() == null
            ? LearnerOptions.builder(chosen)
            : LearnerOptions.builder(chosen, event()))
        .coding(coding(List.of()));
  }

  /** With an upper time, which takes the event column's place unless it is null. */
  public LearnerOptions.Builder builder(@Nullable String upper) {
    return upper == null
        ? builder()
        : LearnerOptions.builder(time()).coding(withUnit(OutcomeCoding.builder().upperTime(upper)));
  }
}
