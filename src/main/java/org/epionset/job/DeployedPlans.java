package org.epionset.job;

import java.util.concurrent.atomic.AtomicReference;
import org.epionset.BadInputException;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.TopicReader;
import org.epionset.wire.SingleObject;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier calibration left in the tables topic, as far as the next one must keep it.
 *
 * @param keptSeason the season of a deployment that began with release 1.0.0, whose default it was
 */
public record DeployedPlans(@Nullable WavePlanRecord waves, @Nullable String keptSeason) {
  public static DeployedPlans read(Settings settings) {
    SingleObject<WavePlanRecord> wavePlans = new SingleObject<>(new WavePlanRecord());
    SingleObject<TableRecord> tables = new SingleObject<>(new TableRecord());
    AtomicReference<@Nullable WavePlanRecord> waves = new AtomicReference<>();
    AtomicReference<@Nullable String> firstSeason = new AtomicReference<>();
    try (TopicReader reader = new TopicReader(settings.kafka(), Topic.TABLES)) {
      reader.readToEnd(
          (value, headers) -> {
            try {
              if (wavePlans.matches(value)) {
                waves.set(wavePlans.decode(value));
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
    return new DeployedPlans(found, found != null ? found.getKeptSeason() : firstSeason.get());
  }
}
