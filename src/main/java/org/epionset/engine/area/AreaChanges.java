package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.epionset.engine.series.AreaBook;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.AreaSpan;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** Writes sums and rests into the ledgers, and collects what differs from before. */
final class AreaChanges {
  private final AreaStore store;
  private final int firstKept;
  private final Map<SeriesId, SortedMap<Integer, AreaPage>> changed = new LinkedHashMap<>();

  AreaChanges(AreaStore store, int firstKept) {
    this.store = store;
    this.firstKept = firstKept;
  }

  /** The first quarter that may be written. */
  int firstKept() {
    return firstKept;
  }

  void putSums(SeriesId area, int quarter, List<Count> sums) {
    edit(area, quarter, page -> page.withSums(sums));
  }

  void putRests(SeriesId member, int quarter, List<Count> counts) {
    edit(member, quarter, page -> page.withRests(counts));
  }

  void clearRests(SeriesId series) {
    book(series).quarters().forEach(quarter -> putRests(series, quarter, List.of()));
  }

  /** Also drops the sums before the span, which an area's own earlier rows would bring to light. */
  void setSpan(SeriesId area, @Nullable AreaSpan span) {
    AreaBook book = book(area);
    if (!Objects.equals(span, book.span())) {
      book.setSpan(span);
      changed.computeIfAbsent(area, series -> new TreeMap<>());
      book.quarters()
          .filter(quarter -> span != null && quarter < Counting.quarterOf(span.firstWeek()))
          .forEach(quarter -> putSums(area, quarter, List.of()));
    }
  }

  List<AreaUpdate> updates(long fingerprint) {
    List<AreaUpdate> updates = new ArrayList<>(changed.size());
    changed.forEach(
        (series, pages) ->
            updates.add(new AreaUpdate(series, fingerprint, book(series).span(), pages)));
    return updates;
  }

  private void edit(SeriesId series, int quarter, UnaryOperator<AreaPage> change) {
    AreaBook book = book(series);
    AreaPage before = book.page(quarter);
    AreaPage after = change.apply(before);
    if (quarter >= firstKept && !after.equals(before)) {
      book.put(quarter, after);
      changed.computeIfAbsent(series, unused -> new TreeMap<>()).put(quarter, after);
    }
  }

  private AreaBook book(SeriesId series) {
    return store.ledger(series).area();
  }
}
