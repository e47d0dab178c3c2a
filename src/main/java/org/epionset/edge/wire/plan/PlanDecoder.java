package org.epionset.edge.wire.plan;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.ReannounceRecord;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/** Reads the records of the tables topic. For one thread. */
public final class PlanDecoder {
  private static final byte[] NOTHING = {};

  private final SingleObject<TableRecord> tables = new SingleObject<>(new TableRecord());
  private final SingleObject<ReannounceRecord> requests =
      new SingleObject<>(new ReannounceRecord());
  private final SingleObject<WavePlanRecord> waves = new SingleObject<>(new WavePlanRecord());
  private final SingleObject<DelayRecord> delays = new SingleObject<>(new DelayRecord());
  private final TableCodec contents = new TableCodec();
  private final @Nullable PerSeries<SeasonChoice> seasons;

  /** With a job's seasons, it refuses every table that this job could not use. */
  public PlanDecoder(@Nullable PerSeries<SeasonChoice> seasons) {
    this.seasons = seasons;
  }

  /** The time of the request, if the record is one to reannounce. */
  public @Nullable Instant reannouncement(byte @Nullable [] value) {
    return value != null && requests.matches(value)
        ? requests.decode(value).getRequestedAt()
        : null;
  }

  /**
   * Any other record.
   *
   * @throws BadInputException with the reason, and nothing else, whatever the bytes
   */
  public PlanEntry entry(
      byte @Nullable [] key, byte @Nullable [] value, int partition, long writtenAt) {
    try {
      return value == null
          ? removal(key == null ? NOTHING : key, partition, writtenAt)
          : entry(value, partition, writtenAt);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException(
          "the table is damaged: " + BadInputException.quote(e.toString()), e);
    }
  }

  /** A table or delay record that has not been through the topic. */
  public PlanEntry entry(SpecificRecordBase record) {
    return record instanceof TableRecord table
        ? entry(table, 0, 0)
        : entry(delays.encode((DelayRecord) record), 0, 0);
  }

  private PlanEntry entry(byte[] value, int partition, long writtenAt) {
    if (waves.matches(value)) {
      WavePlanCodec.plan(waves.decode(value));
      return new PlanEntry(SeriesId.ALL.key(), PlanEntry.WAVES, null, value, partition, writtenAt);
    }
    if (delays.matches(value)) {
      DelayRecord delay = delays.decode(value);
      return new PlanEntry(
          DelayCodec.seriesOf(delay).key(),
          PlanEntry.DELAY,
          null,
          DelayCodec.delay(delay).isNone() ? NOTHING : value,
          partition,
          writtenAt);
    }
    return entry(tables.decode(value), partition, writtenAt);
  }

  private PlanEntry entry(TableRecord table, int partition, long writtenAt) {
    PlanEntry entry =
        PlanEntry.ofSeason(
            TableKey.of(table).owner(),
            TableCodec.season(table),
            contents.encode(table.getContent()),
            partition,
            writtenAt);
    if (seasons != null) {
      check(
          table,
          TableCodec.isSeasonless(entry.content()),
          seasons.of(SeriesId.fromKey(entry.owner())));
    }
    return entry;
  }

  private static PlanEntry removal(byte[] key, int partition, long writtenAt) {
    String text = new String(key, StandardCharsets.UTF_8);
    if (text.equals(PlanEntry.WAVES)) {
      return new PlanEntry(SeriesId.ALL.key(), text, null, NOTHING, partition, writtenAt);
    }
    if (text.startsWith(PlanEntry.DELAY + "/")) {
      return new PlanEntry(
          text.substring(PlanEntry.DELAY.length() + 1),
          PlanEntry.DELAY,
          null,
          NOTHING,
          partition,
          writtenAt);
    }
    TableKey table = TableKey.parse(key);
    return new PlanEntry(table.owner(), table.slot(), null, NOTHING, partition, writtenAt);
  }

  private static void check(TableRecord table, boolean seasonless, SeasonChoice choice) {
    Season season = TableCodec.season(table);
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
      // A table too short for its season would otherwise fail the monitor, again on every restart.
      SeasonWatch watch = SeasonWatch.of(season, TableCodec.solved(table.getContent()));
      watch.step(
          watch.start(),
          new Count(season.period(season.periods() - 1), Double.NaN, Double.NaN),
          finding -> {});
    }
  }
}
