package org.epionset.job.detection;

import java.nio.ByteBuffer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.job.state.Codec;
import org.epionset.job.state.PackedType;
import org.epionset.job.state.RecordCodec;
import org.epionset.series.PackedBytes;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;

/** A record of the tables topic, as it is broadcast. */
public sealed interface TableUpdate {
  TypeInformation<TableUpdate> TYPE = new PackedType<>(new Packing());

  /** A table is given or taken away, by the record at this place. */
  sealed interface Change extends TableUpdate {
    /** The key of the series that it is for. */
    String owner();

    int partition();

    long offset();

    default boolean isForManySeries() {
      return SeriesId.fromKey(owner()).region().isEmpty();
    }
  }

  record Assign(
      TableKey key, int partition, long offset, Season season, ByteBuffer content, long writtenAt)
      implements Change {
    @Override
    public String owner() {
      return key.owner();
    }

    public static Assign of(
        TableRecord record, TableCodec codec, int partition, long offset, long writtenAt) {
      return new Assign(
          TableKey.of(record),
          partition,
          offset,
          TableCodec.season(record),
          ByteBuffer.wrap(codec.encode(record.getContent())),
          writtenAt);
    }
  }

  record Remove(TableKey key, int partition, long offset) implements Change {
    @Override
    public String owner() {
      return key.owner();
    }
  }

  /** A series' delay record; empty where it was removed. */
  record Delay(String owner, int partition, long offset, ByteBuffer record) implements Change {}

  /** The wave plan's record; empty where it was removed. */
  record Waves(ByteBuffer record) implements TableUpdate {}

  record Reannounce(long requestedAt) implements TableUpdate {}

  record Unreadable(RejectedRecord record) implements TableUpdate {}

  /** A tag, then the fields. */
  record Packing() implements Codec<TableUpdate> {
    private static final int ASSIGN = 0;
    private static final int REMOVE = 1;
    private static final int REANNOUNCE = 2;
    private static final int UNREADABLE = 3;
    private static final int WAVES = 4;
    private static final int DELAY = 5;

    @Override
    public Class<TableUpdate> type() {
      return TableUpdate.class;
    }

    @Override
    public void write(TableUpdate update, PackedBytes out) {
      if (update instanceof Delay delay) {
        out.putLong(DELAY);
        out.putText(delay.owner());
        out.putLong(delay.partition());
        out.putLong(delay.offset());
        out.putBytes(delay.record().array(), delay.record().capacity());
      } else if (update instanceof Change change) {
        TableKey key = change instanceof Assign assign ? assign.key() : ((Remove) change).key();
        out.putLong(change instanceof Assign ? ASSIGN : REMOVE);
        out.putLong(key.year());
        out.putLong(key.unit().code());
        out.putText(key.owner());
        out.putLong(change.partition());
        out.putLong(change.offset());
        if (change instanceof Assign assign) {
          out.putSeason(assign.season());
          out.putBytes(assign.content().array(), assign.content().capacity());
          out.putLong(assign.writtenAt());
        }
      } else if (update instanceof Waves waves) {
        out.putLong(WAVES);
        out.putBytes(waves.record().array(), waves.record().capacity());
      } else if (update instanceof Reannounce request) {
        out.putLong(REANNOUNCE);
        out.putLong(request.requestedAt());
      } else {
        out.putLong(UNREADABLE);
        new RecordCodec().write(Envelope.of(((Unreadable) update).record()), out);
      }
    }

    @Override
    public TableUpdate read(PackedBytes.Reader in) {
      return switch (in.nextInt()) {
        case ASSIGN ->
            new Assign(
                key(in),
                in.nextInt(),
                in.nextLong(),
                in.nextSeason(),
                ByteBuffer.wrap(in.nextBytes()),
                in.nextLong());
        case REMOVE -> new Remove(key(in), in.nextInt(), in.nextLong());
        case DELAY ->
            new Delay(in.nextText(), in.nextInt(), in.nextLong(), ByteBuffer.wrap(in.nextBytes()));
        case WAVES -> new Waves(ByteBuffer.wrap(in.nextBytes()));
        case REANNOUNCE -> new Reannounce(in.nextLong());
        default -> new Unreadable((RejectedRecord) new RecordCodec().read(in).record());
      };
    }

    private static TableKey key(PackedBytes.Reader in) {
      return new TableKey(in.nextInt(), PeriodUnit.ofCode(in.nextInt()), in.nextText());
    }
  }
}
