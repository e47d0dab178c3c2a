package org.epionset.job.detection;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.avro.RejectedRecord;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.job.state.Codec;
import org.epionset.job.state.PackedType;
import org.epionset.job.state.RecordCodec;
import org.epionset.series.Observation;
import org.epionset.series.PackedBytes;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;

/** What reaches the monitor by key. */
public sealed interface Intake {
  TypeInformation<Intake> TYPE = new PackedType<>(new Packing());

  String key();

  /** An observation, and where its record lies. */
  record Report(Observation observation, int partition) implements Intake {
    @Override
    public String key() {
      return observation.series().key();
    }
  }

  /** The series' table changed, by the record at this place in the tables topic. */
  record Wake(String key, int partition, long offset) implements Intake {}

  /** It passes through the monitor so that the sink has one input, and can be chained to it. */
  record Refusal(RejectedRecord record) implements Intake {
    @Override
    public String key() {
      return "";
    }
  }

  /** A tag, then the fields. */
  record Packing() implements Codec<Intake> {
    private static final int REPORT = 0;
    private static final int WAKE = 1;
    private static final int REFUSAL = 2;

    @Override
    public Class<Intake> type() {
      return Intake.class;
    }

    @Override
    public void write(Intake intake, PackedBytes out) {
      if (intake instanceof Report report) {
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
      } else if (intake instanceof Wake wake) {
        out.putLong(WAKE);
        out.putText(wake.key());
        out.putLong(wake.partition());
        out.putLong(wake.offset());
      } else {
        out.putLong(REFUSAL);
        new RecordCodec().write(Envelope.of(((Refusal) intake).record()), out);
      }
    }

    @Override
    public Intake read(PackedBytes.Reader in) {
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
        case WAKE -> new Wake(in.nextText(), in.nextInt(), in.nextLong());
        default -> new Refusal((RejectedRecord) new RecordCodec().read(in).record());
      };
    }
  }
}
