package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseColumnsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "n",
        "N",
        "Anzahl",
        "count",
        "site_count",
        "n_sites",
        "n_samples",
        "labs reporting"
      })
  void aDoubtfulColumnDoesNotWinOverTheMeasurement(String name) {
    String file = table(name + ",load", i -> (40 + i % 2) + "," + (100 + 70 * i));
    assertThat(Tidied.text(file).refusal()).contains("'load'", "--cases");
    assertThat(Tidied.text(file, "--cases=load").rows()).startsWith("all,2021-01-10,100");
  }

  @Test
  void newBrunswickIsNoNumber() {
    assertThat(Tidied.text("week,NB,ON\n2021-W01,1,2").rows())
        .containsExactly("NB,2021-01-10,1", "ON,2021-01-10,2");
  }

  @Test
  void aLikelierNameWins() {
    assertThat(Tidied.text(table("n,positive_tests", i -> "40," + i)).rows())
        .startsWith("all,2021-01-10,0");
    assertThat(Tidied.text(table("site_count,value", i -> "40," + i)).rows())
        .startsWith("all,2021-01-10,0");
  }

  @Test
  void nIsTheCountBesideARateOnlyIfItMovesToo() {
    assertThat(Tidied.text(table("n,incidence", i -> 10 * (i + 1) + "," + (i + 1))).rows())
        .startsWith("all,2021-01-10,10");
    assertThat(Tidied.text(table("n,incidence", i -> "40," + i)).refusal())
        .contains("'incidence'", "--cases");
  }

  @Test
  void reportersAloneAreReadWithAWarning() {
    assertThat(Tidied.text(table("sites", i -> "40")).notes()).contains("warning: 'sites'");
  }

  private static String table(String names, IntFunction<String> figures) {
    return IntStream.range(0, 10)
        .mapToObj(i -> "2021-W" + (i + 1) + "," + figures.apply(i))
        .collect(Collectors.joining("\n", "week," + names + "\n", ""));
  }
}
