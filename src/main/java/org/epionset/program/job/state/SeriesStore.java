package org.epionset.program.job.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.epionset.edge.legacy.FirstStateReader;
import org.epionset.edge.wire.StoredState;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;
import org.epionset.job.state.StateFormat;

/** The keyed state of the current series. */
public final class SeriesStore {

  private static final String NAME = "series-2";
  private static final String FIRST_NAME = "series";

  private final ValueState<byte[]> stored;
  private final QuarterStore<LedgerPage> pages;
  private final QuarterStore<AreaPage> areaPages;
  private final VisitStore<Quarter> quarters;

  // State of version 1, until the series is next touched.
  private final ValueState<byte[]> first;
  private final MapState<Integer, byte[]> firstSeasons;

  private boolean wasStored;
  private final PackedBytes scratch = new PackedBytes(1024);

  public SeriesStore(KeyedStateStore store) {
    stored =
        store.getState(
            new ValueStateDescriptor<>(NAME, new StateFormat.Head().restoreSerializer()));
    pages =
        new MapStore<>(
            map(store, "ledger", new StateFormat.Pages()),
            Integer::valueOf,
            page -> page,
            page -> page);
    quarters =
        new VisitStore<>(
            new MapStore<>(
                map(store, "quarters", new StateFormat.Quarters()),
                Integer::valueOf,
                quarter -> packed(quarter, StoredState::write),
                StoredState::quarter));
    areaPages =
        new MapStore<>(
            map(store, "area-pages", new StateFormat.AreaPages()),
            Integer::valueOf,
            page -> packed(page, AreaPage::writeTo),
            bytes -> AreaPage.readFrom(PackedBytes.Reader.of(bytes)));
    first =
        store.getState(
            new ValueStateDescriptor<>(FIRST_NAME, new StateFormat.Series().restoreSerializer()));
    firstSeasons = map(store, "past-seasons", new StateFormat.PastSeason());
  }

  /** Those of all series that have been stored. */
  public static List<String> keys(KeyedStateBackend<String> backend) {
    List<String> keys = new ArrayList<>();
    for (String name : List.of(NAME, FIRST_NAME)) {
      try (Stream<String> some = backend.getKeys(name, VoidNamespace.INSTANCE)) {
        some.forEach(keys::add);
      }
    }
    return keys;
  }

  public QuarterStore<LedgerPage> pages() {
    return pages;
  }

  public QuarterStore<AreaPage> areaPages() {
    return areaPages;
  }

  public QuarterStore<Quarter> quarters() {
    return quarters;
  }

  /** Blank for a new series. A state of version 1 is migrated, and must then be stored. */
  public SeriesState load(String key, Counting counting, SeriesContext context) throws Exception {
    byte[] bytes = stored.value();
    wasStored = bytes != null;
    if (bytes != null) {
      return StoredState.series(bytes);
    }
    byte[] old = first.value();
    if (old == null) {
      return new SeriesState();
    }
    SeriesState state =
        FirstStateReader.read(SeriesId.fromKey(key), old, firstSeasons.values(), counting, context);
    first.clear();
    firstSeasons.clear();
    return state;
  }

  public void store(SeriesState state) throws IOException {
    quarters.flush();
    if (!state.isBlank()) {
      stored.update(packed(state, StoredState::write));
    } else if (wasStored) {
      stored.clear();
    }
  }

  private <T> byte[] packed(T value, BiConsumer<T, PackedBytes> writer) {
    scratch.clear();
    writer.accept(value, scratch);
    return scratch.toArray();
  }

  private static <V> MapState<Integer, V> map(
      KeyedStateStore store, String name, StateFormat<V> format) {
    return store.getMapState(
        new MapStateDescriptor<>(name, IntSerializer.INSTANCE, format.restoreSerializer()));
  }
}
