package org.survsel.core.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a table, without its rows. */
public final class Schema {
  private static final int NAMES_SHOWN = 12;

  private final List<Field> fields;
  private final Map<String, Integer> positions = new HashMap<>();

  public Schema(List<Field> fields) {
    this.fields = List.copyOf(fields);
    for (Field field : fields) {
      if (positions.put(field.name(), positions.size()) != null) {
        throw new InputException(
            "Two columns are named '" + field.name() + "'.", "Rename one of them.");
      }
    }
  }

  public List<Field> fields() {
    return fields;
  }

  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  public boolean contains(String name) {
    return positions.containsKey(name);
  }

  /** The position of a column; an {@link InputException} when there is none of that name. */
  public int indexOf(String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new InputException("The table has no column '" + name + "'. " + hint(name));
    }
    return position;
  }

  public ColumnType typeOf(String name) {
    return fields.get(indexOf(name)).type();
  }

  private String hint(String name) {
    List<String> names = names();
    for (String other : names) {
      if (other.strip().equalsIgnoreCase(name.strip())) {
        return "Did you mean '" + other + "'?";
      }
    }
    String shown = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())));
    return names.isEmpty()
        ? "It has no columns."
        : "Its columns are " + shown + (names.size() > NAMES_SHOWN ? ", ..." : ".");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema schema && fields.equals(schema.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
