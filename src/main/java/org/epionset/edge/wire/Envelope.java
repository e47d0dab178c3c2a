package org.epionset.edge.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record with the facts that its released schema has no field for. They travel as Kafka headers,
 * as further keys in JSON, and as further columns in CSV.
 *
 * @param facts text or numbers, by name; those without a value are left out
 * @param tombstone whether the record only gives the topic and the key, whose value is to be
 *     removed
 */
public record Envelope<T extends SpecificRecordBase>(
    T record, Map<String, Object> facts, boolean tombstone) {
  public static final List<String> ALARM_FACTS = List.of("doublingDays", "estimatedCases");
  public static final List<String> STATUS_FACTS =
      List.of(
          "wave",
          "waveSince",
          "doublingDays",
          "waveExpected",
          "waveStatistic",
          "waveBoundary",
          "estimatedCases",
          "adjustedPeriod",
          "adjustment");

  private static final Set<String> TEXTS =
      Set.of("wave", "waveSince", "adjustedPeriod", "adjustment");

  public Envelope(T record, Map<String, Object> facts) {
    this(record, facts, false);
  }

  public static <T extends SpecificRecordBase> Envelope<T> tombstoneOf(T record) {
    return new Envelope<>(record, Map.of(), true);
  }

  public static <T extends SpecificRecordBase> Envelope<T> of(T record) {
    return new Envelope<>(record, Map.of());
  }

  /** From headers as text. Any that are not facts, such as a tracer's, are passed over. */
  public static <T extends SpecificRecordBase> Envelope<T> withHeaders(
      T record, Map<String, String> headers) {
    Map<String, Object> facts = new LinkedHashMap<>();
    for (String name : namesFor(record)) {
      String text = headers.get(name);
      if (text != null) {
        facts.put(name, TEXTS.contains(name) ? text : number(name, text));
      }
    }
    return new Envelope<>(record, facts);
  }

  /** The names of all facts that such a record can have, in order. */
  public static List<String> namesFor(SpecificRecordBase record) {
    return record instanceof AlarmRecord
        ? ALARM_FACTS
        : record instanceof StatusRecord ? STATUS_FACTS : List.of();
  }

  /** Those of the envelopes that hold records of the type. */
  public static <T extends SpecificRecordBase> List<Envelope<T>> only(
      Class<T> type, List<? extends Envelope<?>> all) {
    return all.stream()
        .filter(each -> type.isInstance(each.record()))
        .map(each -> new Envelope<>(type.cast(each.record()), each.facts(), each.tombstone()))
        .toList();
  }

  public Envelope<T> with(String name, Object fact) {
    Map<String, Object> more = new LinkedHashMap<>(facts);
    more.put(name, fact);
    return new Envelope<>(record, more);
  }

  /** A field or a fact. */
  public @Nullable Object get(String name) {
    return record.hasField(name) ? record.get(name) : facts.get(name);
  }

  private static Double number(String name, String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "the header " + name + " is no number: " + BadInputException.quote(text), e);
    }
  }
}
