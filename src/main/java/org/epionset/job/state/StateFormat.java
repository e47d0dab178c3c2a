package org.epionset.job.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.epionset.feed.PackedBytes;
import org.epionset.monitor.SeasonState;
import org.epionset.monitor.SeriesState;
import org.jspecify.annotations.Nullable;

/**
 * A codec whose bytes are kept in savepoints, and its own snapshot there. Savepoints name the
 * subclasses, so they must not move. A change of layout raises the version and keeps a reader for
 * the old one.
 */
public abstract class StateFormat<T> implements Codec<T>, TypeSerializerSnapshot<T> {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 1;

  @Override
  public int getCurrentVersion() {
    return VERSION;
  }

  @Override
  public void writeSnapshot(DataOutputView out) {}

  @Override
  public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
    if (version != VERSION) {
      throw new IOException(
          "The state has format version "
              + version
              + ", and this release of EpiOnset reads version "
              + VERSION
              + ". Restore it with the release that wrote it, or a later one.");
    }
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new PackedSerializer<>(this);
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return equals(old)
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateFormat<?> format && type().equals(format.type());
  }

  @Override
  public int hashCode() {
    return type().getName().hashCode();
  }

  /** A series with its latest season. */
  public static final class Series extends StateFormat<SeriesState> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<SeriesState> type() {
      return SeriesState.class;
    }

    @Override
    public void write(SeriesState state, PackedBytes out) {
      state.writeTo(out);
    }

    @Override
    public SeriesState read(PackedBytes.Reader in) {
      return SeriesState.readFrom(in);
    }

    @Override
    public SeriesState copy(SeriesState state) {
      return state.copy();
    }
  }

  /** An earlier season. */
  public static final class PastSeason extends StateFormat<SeasonState> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<SeasonState> type() {
      return SeasonState.class;
    }

    @Override
    public void write(SeasonState state, PackedBytes out) {
      state.writeTo(out);
    }

    @Override
    public SeasonState read(PackedBytes.Reader in) {
      return SeasonState.readFrom(in);
    }

    @Override
    public SeasonState copy(SeasonState state) {
      return state.copy();
    }
  }

  /** The broadcast tables. */
  public static final class Tables extends StateFormat<Shelf> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<Shelf> type() {
      return Shelf.class;
    }

    @Override
    public void write(Shelf shelf, PackedBytes out) {
      out.putBytes(shelf.deflated, shelf.deflated.length);
    }

    @Override
    public Shelf read(PackedBytes.Reader in) {
      return new Shelf(in.nextBytes());
    }
  }
}
