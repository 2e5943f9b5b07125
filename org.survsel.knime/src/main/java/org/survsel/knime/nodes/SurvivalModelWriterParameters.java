package org.survsel.knime.nodes;

import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;

@LoadDefaultsForAbsentFields
@Layout(Sections.Output.class)
final class SurvivalModelWriterParameters implements NodeParameters {

  enum Format {
    @Label(
        value = "Model",
        description = "model.json, for the Survival Model Reader and the command line.")
    MODEL,
    @Label(
        value = "SQL",
        description = "One SELECT, which also becomes the flow variable survsel_sql.")
    SQL,
    @Label(value = "Calculator", description = "A web page that needs no network.")
    CALCULATOR,
    @Label(
        value = "Equation",
        description =
            "The whole model for a paper. A file that ends in .txt gets the bare equation, and any"
                + " other a page with a worked example, points and a nomogram.")
    EQUATION
  }

  enum Database {
    @Label("Standard")
    STANDARD,
    @Label("PostgreSQL")
    POSTGRESQL,
    @Label("SQLite")
    SQLITE,
    @Label("Spark")
    SPARK
  }

  interface ChosenFormat extends ParameterReference<Format> {}

  static final class AsSql implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenFormat.class).isOneOf(Format.SQL);
    }
  }

  static final class AsPage implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenFormat.class).isOneOf(Format.CALCULATOR, Format.EQUATION);
    }
  }

  static final class AsModel implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenFormat.class).isOneOf(Format.MODEL);
    }
  }

  @Widget(title = "Format", description = "Who is to use the model.")
  @ValueSwitchWidget
  @ValueReference(ChosenFormat.class)
  Format format = Format.MODEL;

  @Widget(title = "File", description = WorkflowFiles.PATH_HELP + " For SQL it may stay empty.")
  @TextInputWidget(placeholder = "For example ../model.json")
  String path = "";

  @Widget(title = "Overwrite the file if it exists", description = "Otherwise the node fails.")
  boolean overwrite;

  @Widget(
      title = "Predict at times",
      description = "In the unit of the model's time column, with commas between.")
  @TextInputWidget(placeholder = "For example 365, 1825")
  @Effect(predicate = AsModel.class, type = Effect.EffectType.HIDE)
  String times = "";

  @Widget(title = "Title", description = "The heading of the page.")
  @Effect(predicate = AsPage.class, type = Effect.EffectType.SHOW)
  String title = "";

  @Widget(title = "Database", description = "The dialect of SQL.")
  @ValueSwitchWidget
  @Effect(predicate = AsSql.class, type = Effect.EffectType.SHOW)
  Database dialect = Database.STANDARD;

  @Widget(
      title = "Table",
      description =
          "The table to read. The DB Query and Spark SQL Query nodes put their input in the place"
              + " of #table#.")
  @Effect(predicate = AsSql.class, type = Effect.EffectType.SHOW)
  String table = "#table#";

  @Sets(Setting.MARGINAL)
  @Widget(
      title = "Take every cluster for a new one",
      advanced = true,
      description =
          "With a frailty model, leaves the clusters and their names out. Turn it off only if the"
              + " names may be shared, as those of hospitals often may.")
  @Effect(predicate = AsModel.class, type = Effect.EffectType.HIDE)
  boolean marginal = true;

  boolean writesFile() {
    return format != Format.SQL || !path.isBlank();
  }

  ModelExport export(Consumer<String> warn) {
    return ModelExport.builder()
        .times(Lists.numbers(format == Format.MODEL ? "" : times, "Predict at times", warn))
        .title(title)
        .marginal(marginal || format == Format.MODEL)
        .build();
  }
}
