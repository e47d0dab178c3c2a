package org.epionset.edge.wire;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.epionset.BadInputException;
import org.epionset.edge.config.SpecText;

/**
 * A JSON object whose fields are checked as they are read. Each refusal is a {@link
 * BadInputException} that names the field and the cause. A field that is null counts as left out.
 */
public record JsonFields(JsonNode node) {
  private static final ObjectReader READER =
      new ObjectMapper(SpecText.strictJson()).readerFor(JsonNode.class);

  /** Refuses deep nesting, a key that is given twice, and any text after the object. */
  public static JsonFields parse(String text) {
    try (JsonParser parser =
        READER.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
      JsonNode tree = READER.readTree(parser);
      if (tree == null || !tree.isObject() || parser.nextToken() != null) {
        throw new BadInputException("expected one object of keys and values");
      }
      return new JsonFields(tree);
    } catch (JacksonException e) {
      throw SpecText.refusal(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean has(String key) {
    return node.hasNonNull(key);
  }

  public JsonNode get(String key) {
    if (!has(key)) {
      throw new BadInputException(key + " is missing");
    }
    return node.get(key);
  }

  /** A text, flag or number as text. The numbers 1001 and 1001.0 both give "1001". */
  public String text(String key) {
    JsonNode value = get(key);
    if (value.isContainerNode()) {
      throw mustBe(key, "a single value");
    }
    if (!value.isNumber()) {
      return value.asText();
    }
    double number = value.doubleValue();
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : Double.toString(number);
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  public double number(String key) {
    if (!get(key).isNumber() || !Double.isFinite(get(key).doubleValue())) {
      throw mustBe(key, "a number");
    }
    return get(key).doubleValue();
  }

  public long whole(String key, long lowest, long highest) {
    JsonNode value = get(key);
    if (!value.canConvertToExactIntegral()
        || value.doubleValue() < lowest
        || value.doubleValue() > highest) {
      throw mustBe(key, "a whole number from " + lowest + " to " + highest);
    }
    return value.longValue();
  }

  public boolean flag(String key) {
    if (!get(key).isBoolean()) {
      throw mustBe(key, "true or false");
    }
    return get(key).booleanValue();
  }

  public JsonFields object(String key) {
    if (!get(key).isObject()) {
      throw mustBe(key, "a set of keys and values");
    }
    return new JsonFields(get(key));
  }

  LocalDate date(String key) {
    try {
      return LocalDate.parse(text(key));
    } catch (DateTimeException e) {
      throw mustBe(key, "a date such as 2025-01-19");
    }
  }

  public BadInputException mustBe(String key, String expected) {
    JsonNode value = get(key);
    String found = value.isContainerNode() ? value.toString() : text(key);
    return new BadInputException(
        key + " must be " + expected + ", not " + BadInputException.quote(found));
  }
}
