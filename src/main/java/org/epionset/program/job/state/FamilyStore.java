package org.epionset.program.job.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.epionset.engine.area.AreaStore;
import org.epionset.engine.monitor.FamilyState;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.LedgerHead;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;
import org.epionset.job.state.StateFormat;
import org.jspecify.annotations.Nullable;

/**
 * The keyed state of the current family of areas. What a visit has loaded stays on the heap until
 * it is stored.
 */
public final class FamilyStore implements AreaStore {
  private static final String NAME = "family";

  /** A value, with the bytes that it was loaded from. */
  private record Loaded<T>(T value, Consumer<PackedBytes> writer, ByteBuffer before) {}

  private final Counting counting;
  private final ValueState<byte[]> family;
  // The heads of the ledgers, and the lists of members.
  private final MapState<String, byte[]> heads;
  // Whatever belongs to one quarter, under a key that begins with its number.
  private final MapState<String, byte[]> byQuarter;
  private final ListState<byte[]> stale;
  private final ListState<byte[]> held;
  private final Map<String, Loaded<Ledger>> ledgers = new HashMap<>();
  private final Map<String, Loaded<SortedSet<SeriesId>>> members = new HashMap<>();
  private final PackedBytes scratch = new PackedBytes(1024);

  public FamilyStore(KeyedStateStore store, Counting counting) {
    this.counting = counting;
    TypeSerializer<byte[]> bytes = new StateFormat.Families().restoreSerializer();
    family = store.getState(new ValueStateDescriptor<>(NAME, bytes));
    heads = store.getMapState(new MapStateDescriptor<>("heads", StringSerializer.INSTANCE, bytes));
    byQuarter =
        store.getMapState(new MapStateDescriptor<>("by-quarter", StringSerializer.INSTANCE, bytes));
    stale = store.getListState(new ListStateDescriptor<>("stale", bytes));
    held = store.getListState(new ListStateDescriptor<>("held", bytes));
  }

  /** Those of all families that have been stored. */
  public static List<String> keys(KeyedStateBackend<String> backend) {
    try (Stream<String> keys = backend.getKeys(NAME, VoidNamespace.INSTANCE)) {
      return keys.toList();
    }
  }

  public FamilyState load() throws IOException {
    byte[] bytes = family.value();
    return bytes == null ? new FamilyState() : FamilyState.readFrom(PackedBytes.Reader.of(bytes));
  }

  /** Stores the state, and each ledger and list of members that has changed. */
  public void store(FamilyState state) throws Exception {
    family.update(packed(state::writeTo));
    for (Map<String, ? extends Loaded<?>> all : List.of(ledgers, members)) {
      for (Map.Entry<String, ? extends Loaded<?>> each : all.entrySet()) {
        byte[] bytes = packed(each.getValue().writer());
        if (!each.getValue().before().equals(ByteBuffer.wrap(bytes))) {
          heads.put(each.getKey(), bytes);
        }
      }
      all.clear();
    }
  }

  /** Adds to what waits for the sum: the first stale quarter of some series, and packed reports. */
  public void hold(Map<SeriesId, Integer> series, byte[] reports) throws Exception {
    held.add(reports);
    stale.add(
        packed(
            out ->
                series.forEach(
                    (id, quarter) -> {
                      out.putText(id.key());
                      out.putLong(quarter);
                    })));
  }

  /** Hands over the stale quarters that wait, and lets go of them. */
  public void takeStale(BiConsumer<SeriesId, Integer> taker) throws Exception {
    for (byte[] bytes : stale.get()) {
      for (PackedBytes.Reader in = PackedBytes.Reader.of(bytes); in.hasMore(); ) {
        taker.accept(SeriesId.fromKey(in.nextText()), in.nextInt());
      }
    }
    stale.clear();
  }

  /** Likewise the packed reports, in the order in which they came. */
  public void takeHeld(Consumer<byte[]> taker) throws Exception {
    held.get().forEach(taker);
    held.clear();
  }

  public void dropQuartersBefore(int first) throws Exception {
    for (Iterator<Map.Entry<String, byte[]>> all = byQuarter.iterator(); all.hasNext(); ) {
      String key = all.next().getKey();
      if (Integer.parseInt(key.substring(0, key.indexOf(' '))) < first) {
        all.remove();
      }
    }
  }

  public void clear() {
    Stream.of(family, heads, byQuarter, stale, held).forEach(State::clear);
  }

  @Override
  public Ledger ledger(SeriesId series) {
    return ledgers
        .computeIfAbsent(
            "ledger " + series.key(),
            key -> {
              byte[] bytes = MapStore.valueOf(heads, key);
              LedgerHead head =
                  bytes == null
                      ? new LedgerHead()
                      : LedgerHead.readFrom(PackedBytes.Reader.of(bytes));
              Ledger ledger =
                  new Ledger(
                      counting,
                      head,
                      quarters(key, LedgerPage::writeTo, LedgerPage::readFrom),
                      quarters("area " + series.key(), AreaPage::writeTo, AreaPage::readFrom));
              return loaded(ledger, head::writeTo, bytes);
            })
        .value();
  }

  @Override
  public SortedSet<SeriesId> members(SeriesId area, int axis) {
    return members
        .computeIfAbsent(
            axis + " " + area.key(),
            key -> {
              byte[] bytes = MapStore.valueOf(heads, key);
              SortedSet<SeriesId> all = new TreeSet<>();
              for (PackedBytes.Reader in =
                      PackedBytes.Reader.of(bytes == null ? new byte[0] : bytes);
                  in.hasMore(); ) {
                all.add(SeriesId.fromKey(in.nextText()));
              }
              return loaded(all, out -> all.forEach(member -> out.putText(member.key())), bytes);
            })
        .value();
  }

  @Override
  public QuarterStore<byte[]> starts(SeriesId area, int axis) {
    return quarters(
        axis + " " + area.key(), (bytes, out) -> out.putRest(bytes), PackedBytes.Reader::rest);
  }

  private static <T> Loaded<T> loaded(
      T value, Consumer<PackedBytes> writer, byte @Nullable [] bytes) {
    return new Loaded<>(value, writer, ByteBuffer.wrap(bytes == null ? new byte[0] : bytes));
  }

  private <V> QuarterStore<V> quarters(
      String name, BiConsumer<V, PackedBytes> writer, Function<PackedBytes.Reader, V> reader) {
    return new MapStore<>(
        byQuarter,
        quarter -> quarter + " " + name,
        value -> packed(out -> writer.accept(value, out)),
        bytes -> reader.apply(PackedBytes.Reader.of(bytes)));
  }

  private byte[] packed(Consumer<PackedBytes> writer) {
    scratch.clear();
    writer.accept(scratch);
    return scratch.toArray();
  }
}
