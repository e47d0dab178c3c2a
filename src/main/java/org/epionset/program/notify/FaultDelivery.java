package org.epionset.program.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.JsonFields;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.Fault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts each fault of a whole feed to a webhook, once. Those that it has posted are kept in the
 * deliveries topic until they pass.
 */
final class FaultDelivery {
  private static final Logger LOG = LoggerFactory.getLogger(FaultDelivery.class);

  private final KafkaSettings kafka;
  private final WebhookTarget target;
  private final Clock clock;
  private final String name;
  private final Set<String> told = new TreeSet<>();
  private List<Fault> done = List.of();
  private int failures;
  private Instant pausedUntil = Instant.EPOCH;

  FaultDelivery(KafkaSettings kafka, WebhookTarget target, Clock clock) {
    this.kafka = kafka;
    this.target = target;
    this.clock = clock;
    name = "faults/" + target.name();
    TopicEntry stored = Bookmark.stored(kafka, name);
    if (stored != null && stored.value() != null) {
      told.addAll(read(stored.value()));
    }
  }

  static List<String> read(byte[] stored) {
    JsonFields json = JsonFields.parse(new String(stored, StandardCharsets.UTF_8));
    json.whole("formatVersion", 1, 1);
    return json.get("told").valueStream().map(JsonNode::asText).toList();
  }

  /** What fails is tried at a later call. */
  void update(List<Fault> faults, TopicWriter deliveries) throws InterruptedException {
    if ((faults.equals(done) && !faults.isEmpty()) || clock.instant().isBefore(pausedUntil)) {
      return;
    }
    List<Fault> wide = faults.stream().filter(Fault::wide).toList();
    if (told.retainAll(
        wide.stream().flatMap(fault -> marks(fault).stream()).collect(Collectors.toSet()))) {
      save(deliveries);
    }
    for (Fault fault : wide) {
      if (!told.containsAll(marks(fault))) {
        Endpoint.Answer answer = target.send(Envelope.of(record(fault)), false);
        if (!answer.accepted()) {
          pausedUntil = clock.instant().plus(answer.pauseAfter(++failures));
          LOG.warn(
              "The webhook {} did not take \"{}\": {}. It will be tried again.",
              target.name(),
              fault.title(),
              answer.fault());
          return;
        }
        LOG.info("The webhook {} has \"{}\".", target.name(), fault.title());
        told.addAll(marks(fault));
        save(deliveries);
      }
    }
    failures = 0;
    done = faults;
  }

  /**
   * One for each indicator, so that a fault is posted again when it spreads and not when it
   * shrinks.
   */
  private static List<String> marks(Fault fault) {
    Fault.Cause cause = fault.cause();
    return fault.series().stream()
        .map(SeriesId::indicator)
        .distinct()
        .map(
            indicator ->
                String.join(" ", cause.kind().name(), cause.watch(), cause.date(), indicator))
        .toList();
  }

  private AlarmRecord record(Fault fault) {
    LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    return WebhookTarget.notice(
        UUID.nameUUIDFromBytes(
            (kafka.group() + today + marks(fault)).getBytes(StandardCharsets.UTF_8)),
        fault.cause().kind().name(),
        fault.scope(),
        today,
        fault.description());
  }

  private void save(TopicWriter deliveries) {
    deliveries.send(
        name.getBytes(StandardCharsets.UTF_8),
        JsonText.of(Map.of("formatVersion", 1, "told", List.copyOf(told)))
            .getBytes(StandardCharsets.UTF_8));
    deliveries.flush();
  }
}
