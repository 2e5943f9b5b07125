package org.survsel.knime.nodes;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Sets;

/** Names the settings in a message by the fields of a node's dialog, as far as it has them. */
record FieldNames(Class<?> parameters) implements Message.Naming {
  /** A field, and whether it or one of its groups is among the advanced settings. */
  private record Placed(Field field, boolean advanced) {
    boolean sets(Setting setting) {
      return field.isAnnotationPresent(Sets.class)
          && List.of(field.getAnnotation(Sets.class).value()).contains(setting);
    }

    String title() {
      Widget widget = field.getAnnotation(Widget.class);
      return "\""
          + widget.title()
          + "\""
          + (advanced || widget.advanced() ? " under Advanced" : "");
    }
  }

  @Override
  public String of(List<Setting> settings) {
    String titles =
        settings.stream()
            .flatMap(setting -> fields(parameters, false).filter(each -> each.sets(setting)))
            .map(Placed::title)
            .distinct()
            .collect(Collectors.joining(", "));
    return titles.isEmpty() ? "" : "in the dialog: " + titles;
  }

  /** With those of its superclasses and of its groups of fields. */
  private static Stream<Placed> fields(Class<?> type, boolean advanced) {
    return !NodeParameters.class.isAssignableFrom(type)
        ? Stream.empty()
        : Stream.concat(
            Stream.of(type.getDeclaredFields())
                .map(field -> new Placed(field, advanced || isAdvanced(field)))
                .flatMap(
                    each ->
                        Stream.concat(
                            Stream.of(each), fields(each.field().getType(), each.advanced()))),
            Stream.ofNullable(type.getSuperclass()).flatMap(parent -> fields(parent, advanced)));
  }

  /** By itself, or by the section that it or its group lies in. */
  private static boolean isAdvanced(Field field) {
    return field.isAnnotationPresent(Advanced.class)
        || Stream.of(field.getAnnotation(Layout.class), field.getType().getAnnotation(Layout.class))
            .anyMatch(
                layout -> layout != null && layout.value().isAnnotationPresent(Advanced.class));
  }
}
