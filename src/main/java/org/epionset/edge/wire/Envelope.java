package org.epionset.edge.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.engine.plugin.Fact;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.signal.Event;
import org.epionset.engine.watch.WatchTypes;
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
    T record, Map<String, Object> facts, boolean tombstone) implements Facts {
  /**
   * The facts of release 1.1.0, which keep their places in CSV. Later ones follow all other
   * columns.
   */
  static final List<String> RELEASED_ALARM_FACTS = List.of("doublingDays", "estimatedCases");

  static final List<String> RELEASED_STATUS_FACTS =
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

  private static final List<Fact> ALARM_FACTS =
      facts(WatchType::eventFacts, Fact.number("estimatedCases"), Fact.text(Event.SIGNAL));
  private static final List<Fact> STATUS_FACTS =
      facts(
          WatchType::statusFacts,
          Fact.number("estimatedCases"),
          Fact.text("adjustedPeriod"),
          Fact.text("adjustment"),
          Fact.text("latestDate"),
          Fact.number("latestCases"),
          Fact.text(Status.UNCALIBRATED),
          Fact.text(Status.PLANS_END));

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
    for (Fact fact : factsOf(record)) {
      String text = headers.get(fact.name());
      if (text != null) {
        facts.put(fact.name(), fact.isText() ? text : number(fact.name(), text));
      }
    }
    return new Envelope<>(record, facts);
  }

  /** All facts that such a record can have. */
  static List<Fact> factsOf(SpecificRecordBase record) {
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
  @Override
  public @Nullable Object get(String name) {
    return record.hasField(name) ? record.get(name) : facts.get(name);
  }

  private static List<Fact> facts(Function<WatchType, List<Fact>> ofWatch, Fact... general) {
    return Stream.concat(
            Stream.of(general), WatchTypes.ALL.stream().map(ofWatch).flatMap(List::stream))
        .distinct()
        .toList();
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
