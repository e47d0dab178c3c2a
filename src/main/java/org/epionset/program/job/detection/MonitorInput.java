package org.epionset.program.job.detection;

import java.nio.charset.StandardCharsets;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.BadInputException;
import org.epionset.avro.RejectedRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.Records;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.program.job.state.Codec;
import org.epionset.program.job.state.PackedType;
import org.epionset.program.job.state.RecordCodec;
import org.jspecify.annotations.Nullable;

/** What reaches the monitor from the observation and tables topics, and from the area stage. */
public sealed interface MonitorInput {
  TypeInformation<MonitorInput> TYPE = new PackedType<>(new Packing());

  String key();

  /** Whether it is broadcast, and not sent by key. */
  default boolean isForManySeries() {
    return false;
  }

  /** What the feed has said, if this is from the observation topic and could be read. */
  default @Nullable Submission submission() {
    return this instanceof Report report
        ? report.observation()
        : this instanceof Remove remove ? remove.removal() : null;
  }

  static MonitorInput of(Submission submission, int partition) {
    return submission instanceof Observation observation
        ? new Report(observation, partition)
        : new Remove((Removal) submission);
  }

  /** An observation, and where its record lies. */
  record Report(Observation observation, int partition) implements MonitorInput {
    @Override
    public String key() {
      return observation.series().key();
    }

    /** The record's own bytes are no longer at hand, so the rejection holds it as JSON. */
    RejectedRecord rejected(String reason, String topic) {
      String json = RecordWriter.json(Envelope.of(Records.of(observation, null)));
      return Records.rejected(
          reason,
          topic,
          partition,
          observation.offset(),
          key().getBytes(StandardCharsets.UTF_8),
          json.getBytes(StandardCharsets.UTF_8));
    }
  }

  record Remove(Removal removal) implements MonitorInput {
    @Override
    public String key() {
      return removal.series().key();
    }
  }

  /** New sums or rests, from the area stage. */
  record Area(AreaUpdate update) implements MonitorInput {
    @Override
    public String key() {
      return update.series().key();
    }
  }

  record Plan(PlanEntry entry) implements MonitorInput {
    @Override
    public String key() {
      return entry.owner();
    }

    @Override
    public boolean isForManySeries() {
      return entry.isForManySeries();
    }
  }

  record Reannounce(long requestedAt) implements MonitorInput {
    @Override
    public String key() {
      return "";
    }

    @Override
    public boolean isForManySeries() {
      return true;
    }
  }

  /** The series' timer has fired. The monitor sends this to itself, to keep it in turn. */
  record Wake(String key) implements MonitorInput {}

  /** It passes through the monitor so that the sink has one input, and can be chained to it. */
  record Refusal(RejectedRecord record) implements MonitorInput {
    static Refusal of(ConsumerRecord<byte[], byte[]> record, BadInputException fault) {
      return new Refusal(
          Records.rejected(
              String.valueOf(fault.getMessage()),
              record.topic(),
              record.partition(),
              record.offset(),
              record.key(),
              record.value()));
    }

    @Override
    public String key() {
      return "";
    }
  }

  /**
   * A tag, then the fields. The area stage stores reports and removals in this form, so theirs must
   * not change.
   */
  record Packing() implements Codec<MonitorInput> {
    private static final int REPORT = 0;
    private static final int PLAN = 1;
    private static final int REFUSAL = 2;
    private static final int REMOVE = 3;
    private static final int REANNOUNCE = 4;
    private static final int WAKE = 5;
    private static final int AREA = 6;

    @Override
    public Class<MonitorInput> type() {
      return MonitorInput.class;
    }

    @Override
    public void write(MonitorInput input, PackedBytes out) {
      if (input instanceof Report report) {
        Observation observation = report.observation();
        out.putLong(REPORT);
        out.putText(report.key());
        out.putLong(observation.period().unit().code());
        out.putLong(observation.period().lastEpochDay());
        out.putDouble(observation.cases());
        out.putDouble(observation.denominator());
        out.putFlag(observation.cumulative());
        out.putLong(observation.version());
        out.putLong(observation.offset());
        out.putLong(report.partition());
      } else if (input instanceof Area area) {
        out.putLong(AREA);
        area.update().writeTo(out);
      } else if (input instanceof Plan plan) {
        out.putLong(PLAN);
        plan.entry().writeTo(out);
      } else if (input instanceof Remove remove) {
        out.putLong(REMOVE);
        out.putText(remove.key());
        out.putLong(remove.removal().version());
      } else if (input instanceof Reannounce request) {
        out.putLong(REANNOUNCE);
        out.putLong(request.requestedAt());
      } else if (input instanceof Wake) {
        out.putLong(WAKE);
        out.putText(input.key());
      } else {
        out.putLong(REFUSAL);
        new RecordCodec().write(Envelope.of(((Refusal) input).record()), out);
      }
    }

    @Override
    public MonitorInput read(PackedBytes.Reader in) {
      return switch (in.nextInt()) {
        case REPORT ->
            new Report(
                new Observation(
                    SeriesId.fromKey(in.nextText()),
                    new Period(PeriodUnit.ofCode(in.nextInt()), in.nextInt()),
                    in.nextDouble(),
                    in.nextDouble(),
                    in.nextFlag(),
                    in.nextLong(),
                    in.nextLong()),
                in.nextInt());
        case AREA -> new Area(AreaUpdate.readFrom(in));
        case PLAN -> new Plan(PlanEntry.readFrom(in));
        case REMOVE -> new Remove(new Removal(SeriesId.fromKey(in.nextText()), in.nextLong()));
        case REANNOUNCE -> new Reannounce(in.nextLong());
        case WAKE -> new Wake(in.nextText());
        default -> new Refusal((RejectedRecord) new RecordCodec().read(in).record());
      };
    }
  }
}
