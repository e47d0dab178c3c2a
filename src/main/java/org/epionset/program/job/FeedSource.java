package org.epionset.program.job;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.program.job.detection.MonitorInput;

/**
 * A file's observations as a stream. They travel with the job, packed, so a cluster needs no file.
 */
final class FeedSource {
  private FeedSource() {}

  static DataStream<MonitorInput> of(StreamExecutionEnvironment flink, Feed feed) {
    List<byte[]> packed = new ArrayList<>();
    for (SeriesId series : feed.series()) {
      PackedBytes out = new PackedBytes(1024);
      out.putText(series.key());
      out.putLong(feed.unit().code());
      int day = 0;
      long version = 0;
      for (Observation observation : feed.history(series)) {
        out.putLong((long) observation.period().lastEpochDay() - day);
        out.putDouble(observation.cases());
        out.putDouble(observation.denominator());
        out.putFlag(observation.cumulative());
        out.putLong(observation.version() - version);
        version = observation.version();
        day = observation.period().lastEpochDay();
      }
      packed.add(out.toArray());
    }
    return flink
        .fromData(packed, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO)
        .name("file")
        .flatMap(FeedSource::unpack, MonitorInput.TYPE)
        .name("observations");
  }

  private static void unpack(byte[] packed, Collector<MonitorInput> out) {
    PackedBytes.Reader in = PackedBytes.Reader.of(packed);
    SeriesId series = SeriesId.fromKey(in.nextText());
    PeriodUnit unit = PeriodUnit.ofCode(in.nextInt());
    long version = 0;
    for (int day = 0; in.hasMore(); ) {
      day += in.nextInt();
      double cases = in.nextDouble();
      double denominator = in.nextDouble();
      boolean cumulative = in.nextFlag();
      version += in.nextLong();
      out.collect(
          new MonitorInput.Report(
              new Observation(
                  series, new Period(unit, day), cases, denominator, cumulative, version, 0),
              0));
    }
  }
}
