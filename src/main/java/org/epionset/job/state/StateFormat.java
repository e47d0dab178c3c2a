package org.epionset.job.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.epionset.edge.legacy.PlanShard;
import org.epionset.edge.wire.StoredState;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.PackedBytes;
import org.epionset.program.job.state.Codec;
import org.epionset.program.job.state.PackedSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A codec whose bytes are kept in savepoints, and its own snapshot there. Savepoints name the
 * subclasses, so they must not move. A change of layout raises the version and keeps a reader for
 * the old one.
 */
public abstract class StateFormat<T> implements Codec<T>, TypeSerializerSnapshot<T> {
  private static final long serialVersionUID = 1L;

  private final Class<T> type;
  private final int oldest;
  private final int version;

  StateFormat(Class<T> type, int oldest, int version) {
    this.oldest = oldest;
    this.type = type;
    this.version = version;
  }

  @Override
  public Class<T> type() {
    return type;
  }

  @Override
  public int getCurrentVersion() {
    return version;
  }

  @Override
  public void writeSnapshot(DataOutputView out) {}

  @Override
  public void readSnapshot(int stored, DataInputView in, ClassLoader loader) throws IOException {
    if (stored < oldest || stored > version) {
      throw new IOException(
          "The state has format version "
              + stored
              + ", and this release of EpiOnset reads "
              + (oldest == version ? "version " : "versions " + oldest + " to ")
              + version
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
    return other instanceof StateFormat<?> format && name().equals(format.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  private String name() {
    return getClass().getName();
  }

  /** What each report of a series touches. */
  public static final class Head extends Bytes {
    private static final long serialVersionUID = 1L;

    public Head() {
      super(2, StoredState.VERSION);
    }
  }

  /** The ledger's earlier pages. */
  public static final class Pages extends StateFormat<LedgerPage> {
    private static final long serialVersionUID = 1L;

    public Pages() {
      super(LedgerPage.class, 2, 2);
    }

    @Override
    public void write(LedgerPage value, PackedBytes out) {
      value.writeTo(out);
    }

    @Override
    public LedgerPage read(PackedBytes.Reader in) {
      return LedgerPage.readFrom(in);
    }

    @Override
    public LedgerPage copy(LedgerPage value) {
      return value.copy();
    }
  }

  /** The earlier pages of a series' sums and rests. */
  public static final class AreaPages extends Bytes {
    private static final long serialVersionUID = 1L;

    public AreaPages() {
      super(3, StoredState.VERSION);
    }
  }

  /** All that the area stage stores. */
  public static final class Families extends Bytes {
    private static final long serialVersionUID = 1L;

    public Families() {
      super(3, StoredState.VERSION);
    }
  }

  /** Each quarter's announcements and starting states. */
  public static final class Quarters extends Bytes {
    private static final long serialVersionUID = 1L;

    public Quarters() {
      super(2, StoredState.VERSION);
    }
  }

  /** The plans of one series, or of one owner of many. */
  public static final class Plans extends StateFormat<OwnedPlans> {
    private static final long serialVersionUID = 1L;

    public Plans() {
      super(OwnedPlans.class, 2, 2);
    }

    @Override
    public void write(OwnedPlans value, PackedBytes out) {
      value.writeTo(out);
    }

    @Override
    public OwnedPlans read(PackedBytes.Reader in) {
      return OwnedPlans.readFrom(in);
    }
  }

  /**
   * A value that Flink holds as its bytes, for {@link StoredState} or {@link FirstStateReader} to
   * read. On the heap that spares the collector a dozen objects, and each checkpoint the copying
   * and packing of them.
   */
  abstract static class Bytes extends StateFormat<byte[]> {
    private static final long serialVersionUID = 1L;

    Bytes(int oldest, int version) {
      super(byte[].class, oldest, version);
    }

    @Override
    public void write(byte[] value, PackedBytes out) {
      out.putRest(value);
    }

    @Override
    public byte[] read(PackedBytes.Reader in) {
      return in.rest();
    }
  }

  /** Version 1: a series with its latest season. */
  public static final class Series extends Bytes {
    private static final long serialVersionUID = 1L;

    public Series() {
      super(1, 1);
    }
  }

  /** Version 1: another of its seasons. */
  public static final class PastSeason extends Bytes {
    private static final long serialVersionUID = 1L;

    public PastSeason() {
      super(1, 1);
    }
  }

  /** Version 1: the broadcast plans. */
  public static final class Tables extends StateFormat<PlanShard> {
    private static final long serialVersionUID = 1L;

    public Tables() {
      super(PlanShard.class, 1, 1);
    }

    @Override
    public void write(PlanShard shard, PackedBytes out) {
      out.putBytes(shard.deflated, shard.deflated.length);
    }

    @Override
    public PlanShard read(PackedBytes.Reader in) {
      return new PlanShard(in.nextBytes());
    }
  }
}
