package org.epionset.edge.file.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epionset.edge.file.FileLimits;

/** Rows of text that can be read again and again. */
public interface RowSource {
  /** Hands over each row that is not blank, until the visitor returns false. */
  void scan(Predicate<Row> visitor) throws IOException;

  String description();

  /** Whether a short row has lost cells, as opposed to leaving empty ones out. */
  default boolean writesEveryCell() {
    return false;
  }

  /** Whether commas split the cells. Such a file hardly ever has decimal commas. */
  default boolean isCommaSeparated() {
    return false;
  }

  /** The first rows; fewer of them if they are large. */
  default List<Row> head(int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    long[] size = {0};
    scan(
        row -> {
          rows.add(row);
          size[0] += row.cells().stream().mapToLong(cell -> cell.length() + 20L).sum();
          return rows.size() < most && size[0] < 4L * FileLimits.LINE;
        });
    return rows;
  }
}
