package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by pyarrow, with the script that lies beside them. */
class ParquetTest {
  @ParameterizedTest
  @ValueSource(strings = {"default", "gzip", "zstd", "lz4"})
  void aHubsTableIsReadAsItsLatestRelease(String name) {
    assertThat(Tidied.bytes(file(name)).rows())
        .containsExactly("01,2024-01-06,7", "01,2024-01-13,1.234", "Thüringen,2024-01-13,");
  }

  @Test
  void typedValuesKeepTheirMeaning() {
    assertThat(Tidied.bytes(file("types")).rows()).containsExactly("Nord,2021-01-10,0.1,120.5");
    assertThat(Vintages.of(Vintages.feed(file("types"))))
        .containsExactly("2021-01-12T15:30:00Z Nord 2021-01-10 0.1");
    assertThat(Tidied.bytes(file("int96")).rows()).containsExactly("all,2021-01-10,5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"berlin", "offset"})
  void aTimestampIsADayInTheZoneOfTheFooter(String name) {
    assertThat(Tidied.bytes(file(name)).rows())
        .containsExactly("all,2024-01-07,5", "all,2024-01-14,6");
  }

  @Test
  void aPageWithoutValuesIsRead() {
    assertThat(Tidied.bytes(file("nulls")).rows())
        .containsExactly("all,2024-01-07,5", "all,2024-01-14,6");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertThat(Tidied.bytes(file("brotli")).refusal()).contains("BROTLI", "Snappy");
    assertThat(Tidied.bytes(Arrays.copyOf(file("default"), 300)).refusal()).contains("cut short");
    assertThat(Tidied.bytes(file("endless")).refusal()).contains("200 times");
  }

  static byte[] file(String name) {
    try (InputStream in = ParquetTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
