package org.epionset.program.page.map;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.epionset.BadInputException;

/** Reads the areas and points of a GeoJSON file. */
final class GeoJson {
  /**
   * One feature.
   *
   * @param names its id and its properties that are texts or numbers
   * @param rings each with x and y in turn; a point is a ring of one position
   */
  record Feature(Map<String, String> names, List<double[]> rings) {}

  private static final long MOST_BYTES = 100L << 20;

  private GeoJson() {}

  static List<Feature> read(Path file) {
    JsonNode root;
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + ": a map may have at most 100 MB; simplify its shapes");
      }
      try (JsonParser parser = new ObjectMapper().createParser(file.toFile())) {
        root = parser.nextToken() == null ? MissingNode.getInstance() : tree(parser);
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": the map is not valid JSON",
          e);
    } catch (IOException e) {
      throw new BadInputException(
          file + (Files.exists(file) ? ": the map cannot be read" : ": no such file"), e);
    }
    String type = root.path("type").asText();
    if (!type.equals("FeatureCollection") && !type.equals("Feature")) {
      throw new BadInputException(
          file
              + ": the map must be a GeoJSON FeatureCollection"
              + (type.equals("Topology") ? ", and this is TopoJSON" : ""));
    }
    List<Feature> features = new ArrayList<>();
    for (JsonNode feature : type.equals("Feature") ? List.of(root) : root.path("features")) {
      try {
        List<double[]> rings = new ArrayList<>();
        addRings(feature.path("geometry"), rings);
        features.add(new Feature(namesOf(feature), rings));
      } catch (BadInputException e) {
        throw e.at(file + ", feature " + (features.size() + 1));
      }
    }
    features.removeIf(feature -> feature.rings().isEmpty());
    if (features.isEmpty()) {
      throw new BadInputException(file + ": the map has no area or point");
    }
    return features;
  }

  /**
   * The value at the parser. A list of positions becomes one array, which takes a tenth of the
   * heap.
   */
  private static JsonNode tree(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        object.set(key, tree(parser));
      }
      return object;
    } else if (parser.currentToken() != JsonToken.START_ARRAY) {
      return parser.currentToken() == JsonToken.VALUE_NULL
          ? NullNode.getInstance()
          : parser.readValueAsTree();
    }
    ArrayNode items = JsonNodeFactory.instance.arrayNode();
    DoubleStream.Builder ring = DoubleStream.builder();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      JsonNode item = tree(parser);
      if (isPosition(item)) {
        ring.add(item.get(0).asDouble()).add(item.get(1).asDouble());
      } else {
        items.add(item);
      }
    }
    double[] positions = ring.build().toArray();
    return positions.length == 0
        ? items
        : items.isEmpty() ? new POJONode(positions) : items.addPOJO(positions);
  }

  private static Map<String, String> namesOf(JsonNode feature) {
    Map<String, String> names = new LinkedHashMap<>();
    BiConsumer<String, JsonNode> add =
        (key, value) -> {
          if (value.isTextual() || value.isNumber()) {
            names.putIfAbsent(key, value.asText());
          }
        };
    feature
        .path("properties")
        .properties()
        .forEach(property -> add.accept(property.getKey(), property.getValue()));
    add.accept("id", feature.path("id"));
    return names;
  }

  private static void addRings(JsonNode geometry, List<double[]> rings) {
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "Point" -> addPoint(coordinates, rings);
      case "MultiPoint" -> addPoints(coordinates, rings);
      case "Polygon" -> addPolygon(coordinates, rings);
      case "MultiPolygon" -> coordinates.forEach(polygon -> addPolygon(polygon, rings));
      case "GeometryCollection" ->
          geometry.path("geometries").forEach(each -> addRings(each, rings));
      default -> {
        // A line is no region.
      }
    }
  }

  /** An empty point is written without coordinates, or with nulls. */
  private static void addPoint(JsonNode pair, List<double[]> rings) {
    if (isPosition(pair)) {
      rings.add(new double[] {pair.get(0).asDouble(), pair.get(1).asDouble()});
    } else if (pair.isValueNode()
        ? !pair.isNull()
        : !pair.valueStream().allMatch(JsonNode::isNull)) {
      throw noPosition();
    }
  }

  private static void addPoints(JsonNode points, List<double[]> rings) {
    for (JsonNode item : points.isPojo() ? List.of(points) : points) {
      if (item instanceof POJONode node && node.getPojo() instanceof double[] all) {
        for (int at = 0; at < all.length; at += 2) {
          rings.add(Arrays.copyOfRange(all, at, at + 2));
        }
      } else {
        addPoint(item, rings);
      }
    }
  }

  private static void addPolygon(JsonNode polygon, List<double[]> rings) {
    for (JsonNode ring : polygon) {
      if (ring instanceof POJONode node && node.getPojo() instanceof double[] positions) {
        rings.add(positions);
      } else if (!ring.isEmpty()) {
        throw noPosition();
      }
    }
    if (polygon.isPojo()) {
      throw noPosition();
    }
  }

  private static boolean isPosition(JsonNode pair) {
    return pair.path(0).isNumber()
        && pair.path(1).isNumber()
        && Double.isFinite(pair.get(0).asDouble() + pair.get(1).asDouble());
  }

  private static BadInputException noPosition() {
    return new BadInputException("a position must be two numbers");
  }
}
