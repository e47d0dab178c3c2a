package org.epionset.program.cli;

import java.util.ArrayList;
import java.util.List;
import org.epionset.edge.file.CsvOutput;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.option.FileOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "tidy", description = "Print a file as it was understood, sorted.")
final class TidyCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV, TSV, xlsx, Parquet or JSON Lines, plain or packed; - is standard input.")
  private String file;

  @Mixin private FileOptions table;

  @Override
  public void run() {
    Feed feed = table.read(file, spec.commandLine().getErr());
    List<String> header = new ArrayList<>(List.of("region", "date", "cases", "denominator"));
    if (feed.series().stream().anyMatch(series -> !series.indicator().isEmpty())) {
      header.add("indicator");
    }
    CsvOutput csv = new CsvOutput(spec.commandLine().getOut(), header);
    for (SeriesId series : feed.series()) {
      for (Observation row : feed.observations(series)) {
        csv.row(
            List.of(
                    series.region(),
                    row.period().lastDay(),
                    row.cases(),
                    row.denominator(),
                    series.indicator())
                .subList(0, header.size()));
      }
    }
  }
}
