package org.epionset.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epionset.edge.config.JsonText;

/** GeoJSON maps of squares in rows of four. */
public final class Squares {
  private Squares() {}

  public static Path write(Path file, List<String> names) throws IOException {
    List<Object> features = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int x = 8 + i % 4;
      int y = 50 - i / 4;
      List<List<Integer>> ring =
          List.of(
              List.of(x, y),
              List.of(x + 1, y),
              List.of(x + 1, y + 1),
              List.of(x, y + 1),
              List.of(x, y));
      features.add(
          Map.of(
              "type",
              "Feature",
              "properties",
              Map.of("code", i, "label", names.get(i)),
              "geometry",
              Map.of("type", "Polygon", "coordinates", List.of(ring))));
    }
    return Files.writeString(
        file, JsonText.of(Map.of("type", "FeatureCollection", "features", features)));
  }
}
