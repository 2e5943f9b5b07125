package org.survsel.knime.parameters;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Setting;

/** The covariates and their coding. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Covariates.class)
public final class CovariateParameters implements NodeParameters {
  interface Interactions extends ParameterReference<Pair[]> {}

  static final class NotOutcome extends Columns.Any {
    private Supplier<String> time = () -> "";
    private Supplier<String> event = () -> "";

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      time = initializer.computeFromValueSupplier(OutcomeParameters.Time.class);
      event = initializer.computeFromValueSupplier(OutcomeParameters.Event.class);
    }

    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return super.columnChoices(input).stream()
          .filter(
              column ->
                  !column.getName().equals(time.get()) && !column.getName().equals(event.get()))
          .toList();
    }
  }

  /** While it includes unknown columns, the filter keeps the chosen ones to itself. */
  static final class Listed extends Unsaved<String[]> {
    @Override
    public String[] load(NodeSettingsRO settings) {
      try {
        NodeSettingsRO filter = settings.getNodeSettings("columns");
        return "MANUAL".equals(filter.getString("mode"))
            ? filter.getNodeSettings("manualFilter").getStringArray("manuallySelected")
            : new String[0];
      } catch (InvalidSettingsException e) {
        return new String[0];
      }
    }
  }

  /** Whether the filter takes the columns that it lists and no others, as a list of names does. */
  static final class OneByOne extends Unsaved<Boolean> {
    @Override
    public Boolean load(NodeSettingsRO settings) {
      try {
        NodeSettingsRO filter = settings.getNodeSettings("columns");
        return "MANUAL".equals(filter.getString("mode"))
            && !filter.getNodeSettings("manualFilter").getBoolean("includeUnknownColumns");
      } catch (InvalidSettingsException e) {
        return false;
      }
    }
  }

  /**
   * A node that was saved without the setting keeps its reference level, unless that has no events.
   */
  static final class AnyEvent implements DefaultProvider<Integer> {
    @Override
    public Integer getDefault() {
      return 1;
    }
  }

  /** Two columns. */
  @LoadDefaultsForAbsentFields
  public static final class Pair implements NodeParameters {
    @Widget(title = "Column", description = "One of the two columns.")
    @ChoicesProvider(Columns.Any.class)
    String first = "";

    @Widget(title = "With", description = "The other column.")
    @ChoicesProvider(Columns.Any.class)
    String second = "";

    public void addTo(BiConsumer<String, String> pairs) {
      pairs.accept(
          Columns.required(first, "first interaction"),
          Columns.required(second, "second interaction"));
    }
  }

  @LoadDefaultsForAbsentFields
  static final class Reference implements NodeParameters {
    interface Chosen extends ParameterReference<String> {}

    static final class Levels extends ColumnValues {
      Levels() {
        super(Chosen.class);
      }
    }

    @Widget(title = "Column", description = "A categorical covariate.")
    @ChoicesProvider(Columns.Any.class)
    @ValueReference(Chosen.class)
    String column = "";

    @Widget(title = "Reference level", description = "The level that the others are compared with.")
    @ChoicesProvider(Levels.class)
    String level = "";
  }

  @LoadDefaultsForAbsentFields
  static final class Code implements NodeParameters {
    @Widget(title = "Column", description = "Empty for every column.")
    @ChoicesProvider(Columns.Any.class)
    String column = "";

    @Widget(title = "Code", description = "Such as 999 or unknown.")
    String value = "";
  }

  @Widget(
      title = "Risk factors",
      description =
          "The columns that may affect survival. Text and boolean columns"
              + " are categorical. A column that has another role in this dialog is left out by"
              + " itself, and so is one that is empty, or holds dates or names. Row numbers and"
              + " numeric identifiers are left out too, unless you choose the columns one by one,"
              + " with \"Any unknown column\" among the excluded ones.")
  @ColumnFilterWidget(choicesProvider = NotOutcome.class)
  ColumnFilter columns = new ColumnFilter().withIncludeUnknownColumns();

  @Sets(Setting.CATEGORICAL)
  @Widget(
      title = "Numbers that are categories",
      description =
          "Numeric columns, such as a stage from 1 to 4, whose values each get their own effect.")
  @ChoicesProvider(Columns.Any.class)
  String[] categorical = {};

  @Sets(Setting.REFERENCE)
  @Widget(
      title = "Reference levels",
      advanced = true,
      description = "By default each level is compared with the first in sorted order.")
  @ArrayWidget(
      addButtonText = "Add reference level",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  Reference[] references = {};

  @Widget(
      title = "Fewest events in a default reference level",
      advanced = true,
      description = "A first level with fewer events gives way to the commonest level.")
  @NumberInputWidget(
      minValidation = NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation.class)
  @Migration(AnyEvent.class)
  int referenceEvents = 5;

  @Widget(
      title = "Interactions",
      advanced = true,
      description = "Lets the effect of one risk factor depend on another.")
  @ArrayWidget(
      addButtonText = "Add interaction",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  @ValueReference(Interactions.class)
  Pair[] interactions = {};

  @Sets(Setting.MISSING_VALUE)
  @Widget(
      title = "Codes for missing values",
      advanced = true,
      description =
          "Values that stand for a missing one. The model reads new rows in the same way.")
  @ArrayWidget(
      addButtonText = "Add code",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  Code[] missingCodes = {};

  @Persistor(Listed.class)
  String[] listed = {};

  @Persistor(OneByOne.class)
  boolean oneByOne;

  /** Of the columns that were chosen by name, those that the fit has to do without. */
  Stream<String> doubts(DataTableSpec spec) {
    Set<String> usable =
        Columns.usable(spec).stream().map(DataColumnSpec::getName).collect(Collectors.toSet());
    return Stream.ofNullable(listed)
        .flatMap(Stream::of)
        .filter(name -> !usable.contains(name))
        .map(
            name ->
                "The risk factor '"
                    + name
                    + (spec.containsName(name)
                        ? "' now has a type that cannot be used"
                        : "' is no longer in the table")
                    + ", and is left out.");
  }

  /** A chosen column that the table has lost is passed on, so that the check names it. */
  public void applyTo(
      LearnerOptions.Builder builder, DataTableSpec spec, Collection<String> otherRoles) {
    List<String> chosen =
        Stream.concat(
                Stream.of(columns.filter(Columns.usable(spec))),
                Stream.of(columns.getMissingSelectedFromFullSpec(spec)))
            .filter(name -> !otherRoles.contains(name))
            .toList();
    if (oneByOne) {
      builder.pickedCandidates(chosen);
    } else {
      builder.candidates(chosen);
    }
    builder.categorical(List.of(categorical)).referenceEvents(referenceEvents);
    for (Reference reference : references) {
      builder.reference(Columns.required(reference.column, "reference level's"), reference.level);
    }
    for (Code code : missingCodes) {
      builder.missingValue(
          code.column == null || code.column.isEmpty() ? null : code.column, code.value);
    }
    for (Pair interaction : interactions) {
      interaction.addTo(builder::interaction);
    }
  }
}
