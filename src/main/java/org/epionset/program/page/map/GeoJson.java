package org.epionset.program.page.map;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.epionset.BadInputException;

/** Reads the areas and points of a GeoJSON file. */
final class GeoJson {
  /**
   * One feature.
   *
   * @param names its id and its properties that are texts or numbers
   * @param rings each a list of x and y; a point is a ring of one
   */
  record Feature(Map<String, String> names, List<List<double[]>> rings) {}

  private static final long MOST_BYTES = 100L << 20;

  private GeoJson() {}

  static List<Feature> read(Path file) {
    JsonNode root;
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + ": a map may have at most 100 MB; simplify its shapes");
      }
      root = new ObjectMapper().readTree(file.toFile());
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
        List<List<double[]>> rings = new ArrayList<>();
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

  private static void addRings(JsonNode geometry, List<List<double[]>> rings) {
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "Point" -> addPoint(coordinates, rings);
      case "MultiPoint" -> coordinates.forEach(point -> addPoint(point, rings));
      case "Polygon" -> coordinates.forEach(ring -> addRing(ring, rings));
      case "MultiPolygon" ->
          coordinates.forEach(polygon -> polygon.forEach(ring -> addRing(ring, rings)));
      case "GeometryCollection" ->
          geometry.path("geometries").forEach(each -> addRings(each, rings));
      default -> {
        // A line is no region.
      }
    }
  }

  /** An empty point is written without coordinates, or with nulls. */
  private static void addPoint(JsonNode pair, List<List<double[]>> rings) {
    if (pair.isValueNode() ? !pair.isNull() : !pair.valueStream().allMatch(JsonNode::isNull)) {
      rings.add(List.of(position(pair)));
    }
  }

  private static void addRing(JsonNode ring, List<List<double[]>> rings) {
    if (!ring.isEmpty()) {
      rings.add(ring.valueStream().map(GeoJson::position).toList());
    }
  }

  private static double[] position(JsonNode pair) {
    if (!pair.path(0).isNumber()
        || !pair.path(1).isNumber()
        || !Double.isFinite(pair.path(0).asDouble() + pair.path(1).asDouble())) {
      throw new BadInputException("a position must be two numbers");
    }
    return new double[] {pair.path(0).asDouble(), pair.path(1).asDouble()};
  }
}
