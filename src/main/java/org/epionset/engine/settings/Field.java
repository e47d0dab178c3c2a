package org.epionset.engine.settings;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.epionset.BadInputException;

/** One value of a {@link Spec}, read as what it should be. */
public final class Field {
  private final String path;
  private final Object value;

  Field(String path, Object value) {
    this.path = path;
    this.value = value;
  }

  /** A finite number that passes the test; expected completes "must be ...". */
  public double number(DoublePredicate test, String expected) {
    if (value instanceof Double number && Double.isFinite(number) && test.test(number)) {
      return number;
    }
    throw mustBe(expected);
  }

  public double number() {
    return number(x -> true, "a number");
  }

  public double positive() {
    return number(x -> x > 0, "a number above 0");
  }

  public double nonNegative() {
    return number(x -> x >= 0, "a number of at least 0");
  }

  public double within(double lowest, double highest) {
    if (value instanceof Double number && number >= lowest && number <= highest) {
      return number;
    }
    throw mustBe("a number from " + Spec.plain(lowest) + " to " + Spec.plain(highest));
  }

  public double probability() {
    return within(0, 1);
  }

  public double openProbability() {
    return number(x -> x > 0 && x < 1, "a number above 0 and below 1");
  }

  public double belowOne() {
    return number(x -> x >= 0 && x < 1, "a number of at least 0 and below 1");
  }

  public int integer(int lowest, int highest) {
    if (value instanceof Double number
        && number == Math.rint(number)
        && number >= lowest
        && number <= highest) {
      return number.intValue();
    }
    throw mustBe("a whole number from " + lowest + " to " + highest);
  }

  public boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw mustBe("true or false");
  }

  /** Text, or a number or flag as it would be typed. */
  public String text() {
    if (value instanceof Spec || isList()) {
      throw mustBe("a single value");
    }
    return Spec.plain(value).toString();
  }

  public <T> T choice(Map<String, T> choices) {
    T chosen = choices.get(text());
    if (chosen == null) {
      throw mustBe("one of " + String.join(", ", new TreeSet<>(choices.keySet())));
    }
    return chosen;
  }

  public Spec spec() {
    if (value instanceof Spec spec) {
      return spec.at(path);
    }
    throw mustBe("a set of keys and values");
  }

  public boolean isList() {
    return value instanceof List<?>;
  }

  public List<Field> items() {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(i -> new Field(path + "[" + i + "]", items.get(i)))
          .toList();
    }
    throw mustBe("a list");
  }

  /** A list of texts, or a single one. */
  public List<String> texts() {
    return isList() ? items().stream().map(Field::text).toList() : List.of(text());
  }

  public List<Field> items(int count) {
    List<Field> items = items();
    if (items.size() != count) {
      throw refusal("needs " + count + " entries, not " + items.size());
    }
    return items;
  }

  public BadInputException mustBe(String expected) {
    return refusal(
        "must be " + expected + ", not " + BadInputException.quote(Spec.plain(value).toString()));
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(path + " " + cause);
  }
}
