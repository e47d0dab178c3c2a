package org.epionset.edge.file.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.format.FileOpener;
import org.epionset.edge.file.format.Row;
import org.epionset.engine.area.Regions;
import org.epionset.engine.series.RegionRow;
import org.epionset.engine.series.SeriesId;

/** Reads a table of regions, in any file type, encoding and separator that counts can come in. */
public final class RegionsFile {
  private RegionsFile() {}

  public static Regions read(Path file) {
    ReadOptions.Spelling found = new ReadOptions.Spelling(null, null, null, null, null);
    try (FileOpener opener = new FileOpener(found, new ReadingNotes(file.toString(), note -> {}))) {
      List<Row> rows = new ArrayList<>();
      opener.open(file).scan(rows::add);
      List<String> header =
          rows.isEmpty()
              ? List.of()
              : rows.get(0).cells().stream()
                  .map(name -> Row.clean(name).toLowerCase(Locale.ROOT))
                  .toList();
      if (!header.containsAll(List.of("region", "parent"))) {
        throw new BadInputException("its first line must name the columns region and parent");
      }
      return new Regions(rows.stream().skip(1).map(row -> entry(row, header)).toList());
    } catch (BadInputException e) {
      throw e.at(file.toString());
    } catch (IOException | UncheckedIOException e) {
      throw FeedReader.unreadable(e).at(file.toString());
    }
  }

  private static RegionRow entry(Row row, List<String> header) {
    try {
      if (row.fault() != null) {
        throw new BadInputException(row.fault());
      }
      String parent = row.cell(header.indexOf("parent"));
      String people = header.contains("population") ? row.cell(header.indexOf("population")) : "";
      double population = Numbers.parse(people, ReadOptions.DecimalMark.POINT);
      // A fraction is more likely a number whose thousands are set off by a point.
      if (population <= 0
          || population % 1 > 0
          || people.matches("\\d{1,3}\\.\\d{3}")
          || Double.isInfinite(population)) {
        throw new BadInputException(
            "a population must be a whole number above 0, without points, not "
                + BadInputException.quote(people));
      }
      return new RegionRow(
          row.place(),
          SeriesId.of(row.cell(header.indexOf("region"))).region(),
          parent.isEmpty() ? "" : SeriesId.of(parent).region(),
          population,
          header.contains("name") ? row.cell(header.indexOf("name")) : "",
          Stream.of(
                  (header.contains("aliases") ? row.cell(header.indexOf("aliases")) : "")
                      .split("\\|", -1))
              .filter(name -> !name.isBlank())
              .map(name -> SeriesId.of(name.strip()).region())
              .toList());
    } catch (BadInputException e) {
      throw e.at(row.place());
    }
  }
}
