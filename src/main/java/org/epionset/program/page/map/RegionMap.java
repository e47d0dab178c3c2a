package org.epionset.program.page.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epionset.BadInputException;
import org.epionset.engine.series.Names;
import org.jspecify.annotations.Nullable;

/** A user's map, drawn once and matched to a feed's regions by name. */
public final class RegionMap {
  private final List<Map<String, String>> names;
  private final List<String> paths;
  private final List<String> properties;
  private final Projection sheet;

  private RegionMap(List<GeoJson.Feature> features, List<String> properties) {
    this.properties = properties;
    sheet = new Projection(features.stream().flatMap(each -> each.rings().stream()).toList());
    names = features.stream().map(GeoJson.Feature::names).toList();
    paths = features.stream().map(each -> sheet.path(each.rings())).toList();
  }

  /** Reads a map. If no property is given, the one that matches most regions names the shapes. */
  public static RegionMap read(Path file, @Nullable String property) {
    List<GeoJson.Feature> features = GeoJson.read(file);
    List<String> all =
        features.stream().flatMap(each -> each.names().keySet().stream()).distinct().toList();
    if (property != null && !all.contains(property)) {
      throw new BadInputException(
          file
              + ": no feature has the property "
              + BadInputException.quote(property)
              + "; they have "
              + all.stream()
                  .limit(20)
                  .map(BadInputException::quote)
                  .collect(Collectors.joining(", ")));
    }
    return new RegionMap(features, property == null ? all : List.of(property));
  }

  /**
   * The shapes for the page's script, each with its region if it has one, and the regions that have
   * no shape.
   */
  public Map<String, Object> drawn(Collection<String> regions) {
    Map<String, String> byPlainName = new HashMap<>();
    regions.stream().sorted().forEach(region -> byPlainName.putIfAbsent(plain(region), region));
    String property =
        properties.stream()
            .max(
                Comparator.comparingLong(
                        (String key) ->
                            names.stream()
                                .map(each -> plain(each.getOrDefault(key, "")))
                                .filter(byPlainName::containsKey)
                                .distinct()
                                .count())
                    .thenComparing(key -> key.equalsIgnoreCase("name")))
            .orElse("");
    List<Map<String, Object>> shapes = new ArrayList<>();
    Set<String> known = Set.copyOf(regions);
    SortedSet<String> unmatched = new TreeSet<>(regions);
    for (int i = 0; i < paths.size(); i++) {
      String name = names.get(i).getOrDefault(property, "");
      String region = known.contains(name) ? name : byPlainName.get(plain(name));
      shapes.add(
          region == null
              ? Map.of("name", name, "path", paths.get(i))
              : Map.of("name", name, "region", region, "path", paths.get(i)));
      if (region != null) {
        unmatched.remove(region);
      }
    }
    return Map.of(
        "width",
        sheet.width,
        "height",
        sheet.height,
        "shapes",
        shapes,
        "regionsWithoutShape",
        List.copyOf(unmatched));
  }

  /**
   * A name for matching: letters and digits only, and a code without the leading zeros that
   * spreadsheets drop or the ".0" that they add.
   */
  private static String plain(String name) {
    return Names.plain(name.replaceFirst("(?<=^\\d{1,18})\\.0+$", ""))
        .replaceFirst("^0+(?=\\d+$)", "");
  }
}
