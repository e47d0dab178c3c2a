package org.epionset.job;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.epionset.BadInputException;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.TopicReader;
import org.epionset.series.SeriesId;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.SingleObject;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier calibration left in the tables topic, as far as the next one must keep it.
 *
 * @param keptSeason the season of a deployment that began with release 1.0.0, whose default it was
 * @param delayed the series that have had a delay record
 */
public record DeployedPlans(
    @Nullable WavePlanRecord waves, @Nullable String keptSeason, Set<SeriesId> delayed) {
  public static final DeployedPlans NONE = new DeployedPlans(null, null, Set.of());

  public static DeployedPlans read(Settings settings) {
    SingleObject<WavePlanRecord> wavePlans = new SingleObject<>(new WavePlanRecord());
    SingleObject<TableRecord> tables = new SingleObject<>(new TableRecord());
    SingleObject<DelayRecord> delays = new SingleObject<>(new DelayRecord());
    Set<SeriesId> delayed = new HashSet<>();
    AtomicReference<@Nullable WavePlanRecord> waves = new AtomicReference<>();
    AtomicReference<@Nullable String> firstSeason = new AtomicReference<>();
    try (TopicReader reader = new TopicReader(settings.kafka(), Topic.TABLES)) {
      reader.readToEnd(
          entry -> {
            byte[] value = entry.value();
            if (value == null) {
              return;
            }
            try {
              if (wavePlans.matches(value)) {
                waves.set(wavePlans.decode(value));
              } else if (delays.matches(value)) {
                delayed.add(DelayCodec.seriesOf(delays.decode(value)));
              } else if (waves.get() == null && tables.matches(value)) {
                TableRecord table = tables.decode(value);
                if (table.getContent().getFormatVersion() == 1) {
                  firstSeason.set(
                      settings
                          .watches()
                          .shared()
                          .choice()
                          .calendar()
                          .withWindowOf(TableCodec.season(table))
                          .window());
                }
              }
            } catch (BadInputException | IllegalArgumentException damaged) {
              // The detection job reports such a record, and calibrating again is the cure.
            }
          });
    }
    WavePlanRecord found = waves.get();
    return new DeployedPlans(
        found, found != null ? found.getKeptSeason() : firstSeason.get(), delayed);
  }
}
