package org.epionset.edge.file.layout;

import static org.epionset.BadInputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.format.Row;

/**
 * A table's column names, with the rows around them.
 *
 * @param above title and comment lines
 * @param sample the first rows below
 */
public record Header(long line, List<String> names, List<Row> above, List<Row> sample) {
  private static final double MOST = 0.6;
  private static final int JUDGED_CELLS = 100;

  public String name(int column) {
    return names.get(column);
  }

  /** The name as a message shows it. */
  public String label(int column) {
    return name(column).isEmpty() ? "column " + (column + 1) : quote(name(column));
  }

  public String labels(List<Integer> columns) {
    return columns.size() == 1
        ? label(columns.get(0))
        : BadInputException.list(columns.stream().map(this::name).toList());
  }

  public List<Integer> columns(IntPredicate wanted) {
    return IntStream.range(0, names.size()).filter(wanted).boxed().toList();
  }

  /** The column that an option names: exactly, else loosely, else by its position from 1. */
  int find(String typed, String option) {
    List<Integer> found = matching(typed);
    if (found.size() > 1) {
      throw new BadInputException(
          "several columns are called %s; give %s a position, such as %s"
              .formatted(quote(typed), option, found.get(0) + 1));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          "has no column %s for %s; its columns are %s"
              .formatted(quote(typed), option, BadInputException.list(names)));
    }
    return found.get(0);
  }

  /** Each word names a column, or several with the separator between them. */
  List<Integer> findAll(List<String> typed, String separator, String option) {
    List<Integer> columns = new ArrayList<>();
    for (String word : typed) {
      for (String name : split(word, separator)) {
        columns.add(find(name, option));
      }
    }
    return columns.stream().distinct().toList();
  }

  List<String> split(String word, String separator) {
    boolean whole = names.stream().anyMatch(word.strip()::equalsIgnoreCase);
    return whole ? List.of(word) : Arrays.asList(word.split("[" + separator + "]", -1));
  }

  private List<Integer> matching(String typed) {
    String name = Row.clean(typed);
    String key = Vocabulary.key(name);
    List<Integer> found = columns(i -> name(i).equals(name));
    if (found.isEmpty() && !key.isEmpty()) {
      found = columns(i -> Vocabulary.key(name(i)).equals(key));
    }
    return found.isEmpty() ? columns(i -> name.equals(Integer.toString(i + 1))) : found;
  }

  /** The first sampled cells that are neither empty nor marked as missing. */
  List<String> values(int column) {
    return sample.stream()
        .map(row -> row.cell(column))
        .filter(cell -> !Numbers.isMissing(cell))
        .limit(JUDGED_CELLS)
        .toList();
  }

  boolean holds(int column, Predicate<String> kind) {
    List<String> values = values(column);
    return !values.isEmpty() && values.stream().filter(kind).count() >= MOST * values.size();
  }

  /** Whether figures can stand in the column: it holds numbers, or nothing yet. */
  public boolean isNumeric(int column) {
    return values(column).isEmpty() || holds(column, Numbers::isNumber);
  }
}
