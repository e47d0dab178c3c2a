package org.epionset.program.job.calibration;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.program.job.state.Codec;
import org.epionset.program.job.state.PackedType;

/** What the calibration of one series starts from. */
sealed interface CalibrationInput {
  TypeInformation<CalibrationInput> TYPE = new PackedType<>(new Packing());

  String key();

  record History(SeriesCounts counts) implements CalibrationInput {
    @Override
    public String key() {
      return counts.series().key();
    }
  }

  /** A plan that the tables topic holds now. */
  record Deployed(PlanEntry entry) implements CalibrationInput {
    @Override
    public String key() {
      return entry.owner();
    }
  }

  /** A flag for the kind, and then the value. */
  record Packing() implements Codec<CalibrationInput> {
    @Override
    public Class<CalibrationInput> type() {
      return CalibrationInput.class;
    }

    @Override
    public void write(CalibrationInput input, PackedBytes out) {
      out.putFlag(input instanceof History);
      if (input instanceof History history) {
        history.counts().writeTo(out);
      } else {
        ((Deployed) input).entry().writeTo(out);
      }
    }

    @Override
    public CalibrationInput read(PackedBytes.Reader in) {
      return in.nextFlag()
          ? new History(SeriesCounts.readFrom(in))
          : new Deployed(PlanEntry.readFrom(in));
    }
  }
}
