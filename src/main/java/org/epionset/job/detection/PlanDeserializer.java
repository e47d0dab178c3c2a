package org.epionset.job.detection;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.BadInputException;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.ReannounceRecord;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonChoice;
import org.epionset.series.Count;
import org.epionset.series.PerSeries;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.SeasonWatch;
import org.epionset.watch.season.SolvedPlan;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.Records;
import org.epionset.wire.SingleObject;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;
import org.epionset.wire.WavePlanCodec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the tables topic. A table that cannot be used is refused here, loudly, and its series keeps
 * the one it has: failing the job would silence every other series too.
 */
public final class PlanDeserializer implements KafkaRecordDeserializationSchema<TableUpdate> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(PlanDeserializer.class);

  private record Decoders(
      SingleObject<TableRecord> tables,
      SingleObject<ReannounceRecord> requests,
      SingleObject<WavePlanRecord> waves,
      SingleObject<DelayRecord> delays,
      TableCodec contents) {}

  private final PerSeries<SeasonChoice> seasons;
  private transient @Nullable Decoders decoders;

  public PlanDeserializer(PerSeries<SeasonChoice> seasons) {
    this.seasons = seasons;
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<TableUpdate> out) {
    if (decoders == null) {
      decoders =
          new Decoders(
              new SingleObject<>(new TableRecord()),
              new SingleObject<>(new ReannounceRecord()),
              new SingleObject<>(new WavePlanRecord()),
              new SingleObject<>(new DelayRecord()),
              new TableCodec());
    }
    TableUpdate update;
    try {
      update = read(record, decoders);
    } catch (RuntimeException e) {
      BadInputException fault =
          e instanceof BadInputException known
              ? known
              : new BadInputException(
                  "the table is damaged: " + BadInputException.quote(e.toString()), e);
      LOG.error(
          "Refused the table at {}/{}/{}: {}",
          record.topic(),
          record.partition(),
          record.offset(),
          fault.getMessage());
      update =
          new TableUpdate.Unreadable(
              Records.rejected(
                  String.valueOf(fault.getMessage()),
                  record.topic(),
                  record.partition(),
                  record.offset(),
                  record.key(),
                  record.value()));
    }
    out.collect(update);
  }

  @Override
  public TypeInformation<TableUpdate> getProducedType() {
    return TableUpdate.TYPE;
  }

  private TableUpdate read(ConsumerRecord<byte[], byte[]> record, Decoders decoders) {
    if (record.value() == null
        && Arrays.equals(record.key(), WavePlanCodec.KEY.getBytes(StandardCharsets.UTF_8))) {
      return new TableUpdate.Waves(ByteBuffer.allocate(0));
    }
    SeriesId delayed = DelayCodec.seriesOf(record.key());
    if (record.value() == null && delayed != null) {
      return new TableUpdate.Delay(
          delayed.key(), record.partition(), record.offset(), ByteBuffer.allocate(0));
    }
    if (record.value() == null) {
      return new TableUpdate.Remove(
          TableKey.parse(record.key() == null ? new byte[0] : record.key()),
          record.partition(),
          record.offset());
    }
    if (decoders.requests().matches(record.value())) {
      return new TableUpdate.Reannounce(
          decoders.requests().decode(record.value()).getRequestedAt().toEpochMilli());
    }
    if (decoders.waves().matches(record.value())) {
      WavePlanCodec.plan(decoders.waves().decode(record.value()));
      return new TableUpdate.Waves(ByteBuffer.wrap(record.value()));
    }
    if (decoders.delays().matches(record.value())) {
      DelayRecord delay = decoders.delays().decode(record.value());
      DelayCodec.delay(delay);
      return new TableUpdate.Delay(
          DelayCodec.seriesOf(delay).key(),
          record.partition(),
          record.offset(),
          ByteBuffer.wrap(record.value()));
    }
    TableRecord table = decoders.tables().decode(record.value());
    Season season = TableCodec.season(table);
    SeasonChoice choice = seasons.of(SeriesId.fromKey(TableKey.of(table).owner()));
    boolean seasonless = TableCodec.isSeasonless(table.getContent());
    if (choice.mode() == SeasonChoice.Mode.GIVEN && (seasonless || !choice.allows(season))) {
      throw new BadInputException(
          "the table is for "
              + (seasonless
                  ? "no season"
                  : season.periods()
                      + " "
                      + season.unit().plural()
                      + " from "
                      + table.getFirstDay())
              + ", which is not this job's season; give calibrate and run the same season"
              + " settings");
    }
    if (!seasonless) {
      tryOut(TableCodec.solved(table.getContent()), season);
    }
    return TableUpdate.Assign.of(
        table, decoders.contents(), record.partition(), record.offset(), record.timestamp());
  }

  /** A table too short for its season would otherwise fail the monitor, again on every restart. */
  private static void tryOut(SolvedPlan solved, Season season) {
    SeasonWatch watch = SeasonWatch.of(season, solved);
    watch.step(
        watch.start(),
        new Count(season.period(season.periods() - 1), Double.NaN, Double.NaN),
        finding -> {});
  }
}
