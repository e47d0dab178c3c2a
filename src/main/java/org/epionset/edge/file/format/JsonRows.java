package org.epionset.edge.file.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.jspecify.annotations.Nullable;

/** JSON Lines, or one array of objects. The keys are the header; nested ones join with a dot. */
record JsonRows(TextFile text, List<String> keys) implements RowSource {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(FileLimits.JSON_DEPTH)
                  .maxStringLength(FileLimits.CELL)
                  .maxNameLength(FileLimits.JSON_KEY)
                  .build())
          .build();

  private static final Pattern NO_RECORD = Pattern.compile("\\s*+(?:(?:#|//|```).*+)?");

  private record JsonRow(long line, Map<String, String> fields, @Nullable String fault) {}

  static JsonRows open(TextFile text) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    BadInputException[] firstFault = {null};
    objects(
        text,
        object -> {
          keys.addAll(object.fields().keySet());
          FileLimits.check(keys.size(), FileLimits.COLUMNS, "columns");
          if (object.fault() != null && firstFault[0] == null) {
            firstFault[0] = new BadInputException(object.fault()).at("line " + object.line());
          }
          return true;
        });
    if (keys.size() < 2) {
      throw firstFault[0] != null
          ? firstFault[0]
          : new BadInputException("holds no rows; write one JSON object for each date and region");
    }
    return new JsonRows(text, List.copyOf(keys));
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    if (visitor.test(new Row(0, keys))) {
      objects(
          text,
          object -> {
            List<String> cells =
                keys.stream().map(key -> object.fields().getOrDefault(key, "")).toList();
            return visitor.test(new Row(object.line(), cells, object.fault()));
          });
    }
  }

  private static void objects(TextFile text, Predicate<JsonRow> visitor) throws IOException {
    try (BufferedReader reader = text.reader()) {
      if (text.isJsonArray()) {
        array(reader, visitor);
        return;
      }
      long number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number++;
        if (!NO_RECORD.matcher(line).matches() && !visitor.test(line(number, line))) {
          return;
        }
      }
    }
  }

  private static JsonRow line(long number, String line) throws IOException {
    try (JsonParser parser = JSON.createParser(line)) {
      parser.nextToken();
      Map<String, String> fields = object(parser, "", new LinkedHashMap<>());
      expectEnd(parser);
      return new JsonRow(number, fields, null);
    } catch (JsonProcessingException e) {
      return new JsonRow(number, Map.of(), cause(e, "one JSON object on one line"));
    }
  }

  private static void array(BufferedReader reader, Predicate<JsonRow> visitor) throws IOException {
    try (JsonParser parser = JSON.createParser(reader)) {
      try {
        parser.nextToken();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          long line = parser.currentTokenLocation().getLineNr();
          if (!visitor.test(new JsonRow(line, object(parser, "", new LinkedHashMap<>()), null))) {
            return;
          }
        }
        expectEnd(parser);
      } catch (JsonProcessingException e) {
        throw new BadInputException(cause(e, "a JSON array of objects"), e)
            .at("line " + parser.currentLocation().getLineNr());
      }
    }
  }

  private static Map<String, String> object(
      JsonParser parser, String prefix, Map<String, String> fields) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new JsonParseException(parser, "an object was expected");
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + parser.currentName();
      switch (parser.nextToken()) {
        case START_OBJECT -> object(parser, key + ".", fields);
        case START_ARRAY -> {
          parser.skipChildren();
          fields.put(key, "[...]");
        }
        case VALUE_NULL -> fields.put(key, "");
        case VALUE_NUMBER_FLOAT -> fields.put(key, Numbers.spell(parser.getDoubleValue()));
        default -> fields.put(key, parser.getText());
      }
      FileLimits.check(fields.size(), FileLimits.COLUMNS, "columns");
    }
    return fields;
  }

  private static void expectEnd(JsonParser parser) throws IOException {
    if (parser.nextToken() != null) {
      throw new JsonParseException(parser, "more text follows");
    }
  }

  private static String cause(JsonProcessingException failure, String expected) {
    return failure instanceof StreamConstraintsException
        ? "passes the limit of %s levels of nesting, %s characters in a key or %s in a text"
            .formatted(FileLimits.JSON_DEPTH, FileLimits.JSON_KEY, FileLimits.CELL)
        : "is not " + expected + ": " + BadInputException.quote(failure.getOriginalMessage());
  }

  @Override
  public String description() {
    return "JSON";
  }
}
