package org.survsel.knime.nodes;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Sets;

/** Names the settings in a message by the fields of a node's dialog, as far as it has them. */
record FieldNames(Class<?> parameters) implements Message.Naming {
  @Override
  public String of(List<Setting> settings) {
    String titles =
        settings.stream()
            .flatMap(
                setting ->
                    fields(parameters)
                        .filter(
                            field ->
                                field.isAnnotationPresent(Sets.class)
                                    && List.of(field.getAnnotation(Sets.class).value())
                                        .contains(setting)))
            .map(field -> "\"" + field.getAnnotation(Widget.class).title() + "\"")
            .distinct()
            .collect(Collectors.joining(", "));
    return titles.isEmpty() ? "" : "in the dialog: " + titles;
  }

  /** With those of its superclasses and of its groups of fields. */
  private static Stream<Field> fields(Class<?> type) {
    return !NodeParameters.class.isAssignableFrom(type)
        ? Stream.empty()
        : Stream.concat(
            Stream.of(type.getDeclaredFields())
                .flatMap(field -> Stream.concat(Stream.of(field), fields(field.getType()))),
            Stream.ofNullable(type.getSuperclass()).flatMap(FieldNames::fields));
  }
}
