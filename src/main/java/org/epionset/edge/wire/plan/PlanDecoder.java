package org.epionset.edge.wire.plan;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.PlanRecord;
import org.epionset.avro.ReannounceRecord;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.edge.wire.AnyRecordReader;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.calibration.DelayPlan;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/** Reads the records of the tables topic. For one thread. */
public final class PlanDecoder {
  private static final byte[] NOTHING = {};
  private static final Pattern KEY =
      Pattern.compile(
          "(\\d{4}/(?:ISO_WEEK|MMWR_WEEK|DAY)(?=/)|[a-z]+)(?:/(.{0,401}))?", Pattern.DOTALL);

  private final SingleObject<ReannounceRecord> requests =
      new SingleObject<>(new ReannounceRecord());
  private final AnyRecordReader records =
      new AnyRecordReader(
          new TableRecord(), new DelayRecord(), new WavePlanRecord(), new PlanRecord());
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

  private PlanEntry entry(byte[] value, int partition, long writtenAt) {
    SpecificRecordBase record = records.read(value);
    if (record instanceof TableRecord table) {
      Season season =
          new Season(
              table.getSeason(),
              PeriodUnit.valueOf(table.getPeriod()),
              (int) table.getFirstDay().toEpochDay(),
              table.getPeriods());
      SeriesId owner =
          table.getRegion() == null
              ? new SeriesId("", table.getIndicator())
              : SeriesId.of(table.getRegion(), table.getIndicator());
      PlanEntry entry =
          PlanEntry.ofSeason(
              owner.key(), season, PlanRecords.encode(table.getContent()), partition, writtenAt);
      if (seasons != null) {
        check(entry, season, seasons.of(owner));
      }
      return entry;
    }
    PlanEntry entry;
    if (record instanceof DelayRecord delay) {
      boolean none = delay.getCompleteness().isEmpty() && delay.getVariance().isEmpty();
      entry =
          new PlanEntry(
              SeriesId.of(delay.getRegion(), delay.getIndicator()).key(),
              DelayPlan.SLOT,
              null,
              none ? NOTHING : value,
              partition,
              writtenAt);
    } else if (record instanceof PlanRecord plan) {
      entry =
          new PlanEntry(
              new SeriesId(plan.getRegion(), plan.getIndicator()).key(),
              plan.getSlot(),
              null,
              value,
              partition,
              writtenAt);
    } else {
      entry =
          new PlanEntry(
              SeriesId.ALL.key(), WavePlanRecords.SLOT, null, value, partition, writtenAt);
    }
    if (!entry.isRemoved()) {
      // This refuses a plan that cannot be used.
      PlanRecords.FORMAT.open(entry);
    }
    return entry;
  }

  private static PlanEntry removal(byte[] key, int partition, long writtenAt) {
    Matcher parts = KEY.matcher(new String(key, StandardCharsets.UTF_8));
    if (!parts.matches()) {
      throw new BadInputException(
          "the key is not of the form 2025/ISO_WEEK/region, delay/region or waves");
    }
    return new PlanEntry(
        Objects.requireNonNullElse(parts.group(2), ""),
        parts.group(1),
        null,
        NOTHING,
        partition,
        writtenAt);
  }

  private static void check(PlanEntry entry, Season season, SeasonChoice choice) {
    boolean seasonless = PlanRecords.FORMAT.isSeasonless(entry.content());
    if (choice.mode() == SeasonChoice.Mode.GIVEN && (seasonless || !choice.allows(season))) {
      throw new BadInputException(
          "the table is for "
              + (seasonless
                  ? "no season"
                  : season.periods()
                      + " "
                      + season.unit().plural()
                      + " from "
                      + LocalDate.ofEpochDay(season.firstEpochDay()))
              + ", which is not this job's season; give calibrate and run the same season"
              + " settings");
    }
    PlanRecords.FORMAT.open(entry).check(season);
  }
}
