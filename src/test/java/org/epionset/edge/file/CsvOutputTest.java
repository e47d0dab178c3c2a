package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import org.epionset.edge.file.read.FeedReader;
import org.epionset.engine.series.SeriesId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
  @Test
  void textIsNeverAFormula() {
    assertThat(row("=1+1", "+x", "-x", "@x", " =1", "a;=1"))
        .isEqualTo("'=1+1,'+x,'-x,'@x,' =1,\"a;=1\"");
  }

  @Test
  void plainNamesAndNumbersAreUnchanged() {
    assertThat(row("007", "'s-Hertogenbosch", -2.5, "-3", 7, null, Double.NaN))
        .isEqualTo("007,'s-Hertogenbosch,-2.5,-3,7,,");
  }

  @Test
  void numbersHaveNoExponentAndWholeOnesNoPoint() {
    assertThat(row(20.0, 1e12, 1.5e-7, 12345678.25))
        .isEqualTo("20,1000000000000,0.00000015,12345678.25");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "'=1+1",
        "=\"007\"",
        "-nicht erhoben-",
        "<b>x</b>",
        "007",
        "Côte-d'Or, \"Nord\"",
        "#1",
        "a;b",
        "NA",
        "Total"
      })
  void theReaderGetsTheSameNameBack(String name) {
    StringWriter out = new StringWriter();
    CsvOutput csv = new CsvOutput(out, "region", "date", "cases");
    csv.row(name, "2021-01-03", 1.0);
    csv.row(name, "2021-01-10", 2.0);
    byte[] file = out.toString().getBytes(StandardCharsets.UTF_8);

    FeedReader reader = new FeedReader(ReadOptions.detectAll(), Clock.systemUTC(), note -> {});
    assertThat(reader.read("output", new ByteArrayInputStream(file)).series())
        .containsExactly(SeriesId.of(name));
  }

  private static String row(Object... cells) {
    StringWriter out = new StringWriter();
    new CsvOutput(out, "header").row(cells);
    return out.toString().lines().toList().get(1);
  }
}
