package org.epionset.edge.config;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.Heap;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/** Specs and settings as YAML or JSON. */
public final class SpecText {
  private static final int LARGEST_FILE = 32 << 20;
  // The parsed tree takes about this much heap for each byte of the file.
  private static final int HEAP_PER_BYTE = 25;
  // The YAML parser's time grows with the square of a word's or a comment's length.
  private static final int LONGEST_YAML_LINE = 1_000_000;
  private static final int DEEPEST = 20;
  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build();
  private static final JsonFactory JSON = strictJson();

  private SpecText() {}

  public static Spec read(Path file) {
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new BadInputException("the file is larger than the limit of 32 MB");
      }

      Heap.require(HEAP_PER_BYTE * Files.size(file), "these settings");
      String text = Files.readString(file);
      return file.toString().endsWith(".json") ? fromJson(text) : fromYaml(text);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException e) {
      throw new BadInputException(
          file + ": cannot be read as UTF-8 text (" + e.getMessage() + ")", e);
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  public static Spec fromJson(String text) {
    return parse(JSON, text);
  }

  public static Spec fromYaml(String text) {
    if (text.lines().anyMatch(line -> line.length() > LONGEST_YAML_LINE)) {
      throw new BadInputException(
          "a line of YAML may have at most 1,000,000 characters; break it, or name a file of JSON"
              + " .json");
    }
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(LARGEST_FILE);
    return parse(
        YAMLFactory.builder()
            .loaderOptions(options)
            .streamReadConstraints(LIMITS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
            .build(),
        text);
  }

  /** One line, the same for equal specs. */
  public static String toJson(Spec spec) {
    return JsonText.of(spec.toTree());
  }

  /** A new factory whose parsers refuse deep nesting and a key that is given twice. */
  public static JsonFactory strictJson() {
    return JsonFactory.builder()
        .streamReadConstraints(LIMITS)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .build();
  }

  /** The line and the cause of a parser's failure, without the text, which may hold a secret. */
  public static BadInputException refusal(JacksonException failure) {
    JsonLocation place = failure.getLocation();
    // The indented lines of the parser's message quote the text.
    List<String> cause =
        failure.getOriginalMessage().lines().filter(line -> !line.startsWith(" ")).toList();
    return new BadInputException(
        (place == null ? "" : "line " + place.getLineNr() + ": ")
            + String.join(" ", cause).replaceAll(", from `.*`", "").strip(),
        failure);
  }

  private static Spec parse(JsonFactory format, String text) {
    // Windows programs start text with a byte-order mark.
    try (JsonParser parser =
        format.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
      Object tree = parser.nextToken() == null ? null : value(parser);
      if (tree != null && !(tree instanceof Map<?, ?>)) {
        throw new BadInputException("expected keys and values");
      }
      if (parser.nextToken() != null) {
        throw new BadInputException(
            "line " + parser.currentLocation().getLineNr() + ": expected one document, found more");
      }
      return tree instanceof Map<?, ?> fields ? Spec.of(fields) : Spec.EMPTY;
    } catch (JacksonException e) {
      throw refusal(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      throw new BadInputException(
          "line "
              + parser.currentLocation().getLineNr()
              + ": YAML aliases are not supported; write the value out");
    } else if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(key, value(parser));
      }
      return fields;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    } else if (token.isNumeric()) {
      return parser.getDoubleValue();
    } else if (token.isBoolean()) {
      return token == JsonToken.VALUE_TRUE;
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getText();
  }
}
