package org.epionset.edge.kafka;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.epionset.BadInputException;
import org.epionset.avro.WavePlanRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.plan.PlanBook;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanEntry;
import org.epionset.edge.wire.plan.TableCodec;
import org.epionset.edge.wire.plan.WavePlanCodec;
import org.epionset.engine.monitor.Deadlines;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * What earlier calibrations left in the tables topic for all series.
 *
 * @param keptSeason the season of a deployment that began with release 1.0.0, whose default it was
 */
public record DeployedPlans(@Nullable WavePlanRecord waves, @Nullable String keptSeason) {
  public static final DeployedPlans NONE = new DeployedPlans(null, null);

  public static DeployedPlans read(Settings settings) {
    PlanBook shared = new PlanBook(settings.watches(), new Deadlines(settings.monitor()));
    TableCodec tables = new TableCodec();
    AtomicReference<@Nullable Season> firstRelease = new AtomicReference<>();
    // Once a wave plan is found, only another one matters.
    Supplier<@Nullable PlanEntry> waves =
        () -> shared.sharedBy(SeriesId.ALL.key()).get(PlanEntry.WAVES);
    byte[] wavesKey = PlanEntry.WAVES.getBytes(StandardCharsets.UTF_8);
    forEach(
        settings.kafka(),
        key -> Arrays.equals(key, wavesKey) || (waves.get() == null && firstRelease.get() == null),
        entry -> {
          if (entry.slot().equals(PlanEntry.WAVES)) {
            shared.take(entry);
          } else if (entry.season() != null && tables.formatVersion(entry.content()) == 1) {
            firstRelease.set(entry.season());
          }
        });
    PlanEntry found = waves.get();
    if (found != null && !found.isRemoved()) {
      WavePlanRecord record = WavePlanCodec.decode(found.content());
      return new DeployedPlans(record, record.getKeptSeason());
    }
    Season season = firstRelease.get();
    return new DeployedPlans(
        null,
        season == null
            ? null
            : settings.watches().shared().choice().calendar().withWindowOf(season).window());
  }

  /** Hands over the usable entries of the tables topic whose keys are wanted. */
  public static void forEach(
      KafkaSettings kafka, Predicate<byte @Nullable []> wanted, Consumer<PlanEntry> taker) {
    PlanDecoder decoder = new PlanDecoder(null);
    try (TopicReader reader = new TopicReader(kafka, Topic.TABLES)) {
      reader.readToEnd(
          record -> {
            try {
              if (wanted.test(record.key())) {
                taker.accept(
                    decoder.entry(
                        record.key(), record.value(), record.partition(), record.timestamp()));
              }
            } catch (BadInputException noPlan) {
              // A request to reannounce, or a damaged record, which the detection job reports.
            }
          });
    }
  }
}
