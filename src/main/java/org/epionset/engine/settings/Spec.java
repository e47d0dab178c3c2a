package org.epionset.engine.settings;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.epionset.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree of named values, as YAML or JSON gives it. Reading a field checks it, and a
 * refusal names its path. Equal trees are equal whatever their key order or number spelling.
 */
public final class Spec implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final Spec EMPTY = new Spec("", new TreeMap<>());

  private final String path;

  // Each value is a Double, a String, a Boolean, a List of values or a Spec.
  private final SortedMap<String, Object> fields;

  private Spec(String path, SortedMap<String, Object> fields) {
    this.path = path;
    this.fields = fields;
  }

  /** A null value counts as left out. */
  public static Spec of(Map<?, ?> tree) {
    SortedMap<String, Object> fields = new TreeMap<>();
    tree.forEach(
        (key, value) -> {
          if (value != null) {
            fields.put(String.valueOf(key), normalised(value));
          }
        });
    return new Spec("", fields);
  }

  /** For writing: NaN and an empty list count as left out too. */
  public static Spec ofKnown(Map<String, ? extends @Nullable Object> tree) {
    Map<String, @Nullable Object> known = new TreeMap<>(tree);
    known.values().removeIf(value -> Objects.equals(value, Double.NaN) || List.of().equals(value));
    return of(known);
  }

  public Spec with(String key, Object value) {
    SortedMap<String, Object> changed = new TreeMap<>(fields);
    changed.put(key, normalised(value));
    return new Spec(path, changed);
  }

  public Spec without(String key) {
    SortedMap<String, Object> changed = new TreeMap<>(fields);
    changed.remove(key);
    return new Spec(path, changed);
  }

  /** This tree with the other's fields on top, section by section. */
  public Spec overlaidWith(Spec other) {
    SortedMap<String, Object> merged = new TreeMap<>(fields);
    other.fields.forEach(
        (key, value) ->
            merged.merge(
                key,
                value,
                (old, top) ->
                    old instanceof Spec a && top instanceof Spec b ? a.overlaidWith(b) : top));
    return new Spec(path, merged);
  }

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(fields.keySet());
  }

  /** Refuses any other key. */
  public Spec only(String... known) {
    return only(Arrays.asList(known));
  }

  public Spec only(Collection<String> known) {
    for (String key : fields.keySet()) {
      if (!known.contains(key)) {
        throw new BadInputException(
            "unknown key "
                + BadInputException.quote(pathOf(key))
                + "; the keys here are "
                + String.join(", ", known));
      }
    }
    return this;
  }

  public Field field(String key) {
    Object value = fields.get(key);
    if (value == null) {
      throw new BadInputException(pathOf(key) + " is missing");
    }
    return new Field(pathOf(key), value);
  }

  public Field field(String key, Object fallback) {
    Object value = fields.get(key);
    return new Field(pathOf(key), value == null ? normalised(fallback) : value);
  }

  /** A number that may be left out, and is then NaN. */
  public double number(String key, ToDoubleFunction<Field> reading) {
    return has(key) ? reading.applyAsDouble(field(key)) : Double.NaN;
  }

  /** A nested tree; empty when left out. */
  public Spec section(String key) {
    return field(key, EMPTY).spec();
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(path.isEmpty() ? cause : path + ": " + cause);
  }

  /** Plain maps and lists with sorted keys, and whole numbers as such. */
  public Map<String, Object> toTree() {
    Map<String, Object> tree = new TreeMap<>();
    fields.forEach((key, value) -> tree.put(key, plain(value)));
    return tree;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spec spec && fields.equals(spec.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return toTree().toString();
  }

  Spec at(String path) {
    return new Spec(path, fields);
  }

  private String pathOf(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static Object normalised(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Map<?, ?> tree) {
      return of(tree);
    } else if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof Object[] items) {
      return normalised(Arrays.asList(items));
    } else if (value instanceof List<?> items) {
      return items.stream().map(Spec::normalised).toList();
    }
    return value instanceof Spec || value instanceof Boolean ? value : String.valueOf(value);
  }

  static Object plain(Object value) {
    if (value instanceof Spec spec) {
      return spec.toTree();
    } else if (value instanceof List<?> items) {
      return items.stream().map(Spec::plain).toList();
    } else if (value instanceof Double number
        && number == Math.rint(number)
        && Math.abs(number) < 1e15) {
      return number.longValue();
    }
    return value;
  }
}
