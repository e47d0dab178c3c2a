package org.epionset.edge.file.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.Layout;
import org.epionset.engine.area.Regions;
import org.epionset.engine.series.RegionRow;
import org.epionset.engine.series.SeriesId;

/** Gathers a table of regions from the columns that name each row's areas. */
final class ParentColumns {
  private record Link(String region, String parent) {}

  private final Layout layout;
  private final boolean lineList;
  private final Map<Link, RegionRow> links = new LinkedHashMap<>();
  // The first row of each region that has its area's name, as a city state has.
  private final Map<String, String> namesakes = new LinkedHashMap<>();

  ParentColumns(Layout layout, boolean lineList) {
    this.layout = layout;
    this.lineList = lineList;
  }

  void see(Row row) {
    if (layout.parents().isEmpty()) {
      return;
    }
    String member = layout.regionOf(row);
    member = member.isEmpty() && lineList ? CaseTally.unknownRegion(layout, row) : member;
    boolean named = layout.region().stream().noneMatch(column -> row.cell(column).isEmpty());
    for (String parent : layout.parentsOf(row)) {
      if (member.equals(parent) && named) {
        namesakes.putIfAbsent(parent, row.place());
      } else if (!member.isEmpty() && !member.equals(parent)) {
        links.computeIfAbsent(
            new Link(member, parent), link -> row(row.place(), link.region(), link.parent()));
      }
      member = parent;
    }
  }

  /**
   * Refuses what a table of regions would be refused for, and a name that stands for two places.
   */
  List<RegionRow> rows() {
    List<RegionRow> rows = new ArrayList<>(links.values());
    Set<String> members = rows.stream().map(RegionRow::region).collect(Collectors.toSet());
    Set<String> areas =
        rows.stream().map(RegionRow::parent).collect(Collectors.toCollection(LinkedHashSet::new));
    try {
      namesakes.forEach(
          (name, place) -> {
            if (areas.contains(name)) {
              throw new BadInputException(
                  place
                      + ": "
                      + BadInputException.quote(name)
                      + " names both a region and its area");
            }
          });
      Stream.concat(areas.stream(), namesakes.keySet().stream())
          .filter(area -> !members.contains(area))
          .forEach(top -> rows.add(row("", top, "")));
      var unused = new Regions(rows);
    } catch (BadInputException e) {
      String columns =
          Stream.concat(Stream.of(layout.parents().get(0)), layout.region().stream())
              .distinct()
              .map(layout.header()::name)
              .collect(Collectors.joining(","));
      throw new BadInputException(
          e.getMessage()
              + ". Where places share a name, join the columns with --region "
              + BadInputException.quote(columns),
          e);
    }
    return rows;
  }

  private static RegionRow row(String place, String region, String parent) {
    try {
      return new RegionRow(
          place, region, parent.isEmpty() ? "" : SeriesId.of(parent).region(), Double.NaN, "");
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }
}
