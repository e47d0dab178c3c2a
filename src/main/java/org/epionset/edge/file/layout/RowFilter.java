package org.epionset.edge.file.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epionset.BadInputException;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.format.RowSource;

/** The --where options: a row must have one of the given values in each given column. */
record RowFilter(Header header, Map<Integer, List<String>> wanted) {
  private static final int COLLECTED = 1_000;

  static RowFilter of(List<String> filters, Header header) {
    Map<Integer, List<String>> wanted = new LinkedHashMap<>();
    for (String filter : filters) {
      int split = filter.indexOf('=');
      if (split < 0) {
        throw new BadInputException(
            "--where takes COLUMN=VALUE, not " + BadInputException.quote(filter));
      }
      wanted
          .computeIfAbsent(
              header.find(filter.substring(0, split), "--where"), column -> new ArrayList<>())
          .add(Row.clean(filter.substring(split + 1)));
    }
    return new RowFilter(header, wanted);
  }

  /** Whether the row lies below the header and is wanted. */
  boolean accepts(Row row) {
    for (Map.Entry<Integer, List<String>> filter : wanted.entrySet()) {
      if (!filter.getValue().contains(row.cell(filter.getKey()))) {
        return false;
      }
    }
    return row.line() > header.line();
  }

  /**
   * The header with a sample of the wanted rows, so that no other row decides how they are read.
   */
  Header sampled(RowSource table, int most) throws IOException {
    List<Row> sample = new ArrayList<>();
    if (!wanted.isEmpty()) {
      table.scan(row -> !accepts(row) || (sample.add(row) && sample.size() < most));
    }
    return sample.isEmpty()
        ? header
        : new Header(header.line(), header.names(), header.above(), sample);
  }

  /** Refuses a value that no row has, since it is most likely mistyped. */
  void checkValuesOccur(RowSource table) throws IOException {
    for (Map.Entry<Integer, List<String>> filter : wanted.entrySet()) {
      Set<String> unseen = new LinkedHashSet<>(filter.getValue());
      Set<String> seen = new LinkedHashSet<>();
      table.scan(
          row -> {
            if (row.line() > header.line()) {
              unseen.remove(row.cell(filter.getKey()));
              if (seen.size() < COLLECTED) {
                seen.add(row.cell(filter.getKey()));
              }
            }
            return !unseen.isEmpty();
          });
      if (!unseen.isEmpty()) {
        throw new BadInputException(
            "--where: no row has %s in %s, which holds %s"
                .formatted(
                    BadInputException.list(unseen),
                    header.label(filter.getKey()),
                    BadInputException.list(seen)));
      }
    }
  }
}
