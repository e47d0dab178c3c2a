package org.epionset.edge.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One small table in several containers. */
final class Samples {
  static final String CSV = "region,date,cases\nThüringen,2021-01-10,5\nThüringen,2021-01-17,8\n";

  private Samples() {}

  private interface Writing {
    void to(OutputStream out) throws IOException;
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] content) {
    return written(
        out -> {
          try (OutputStream packed = new GZIPOutputStream(out)) {
            packed.write(content);
          }
        });
  }

  /** By a name that commons-compress knows, such as xz. */
  static byte[] packed(String format, byte[] content) {
    return written(
        out -> {
          try (OutputStream packed =
              new CompressorStreamFactory().createCompressorOutputStream(format, out)) {
            packed.write(content);
          }
        });
  }

  static byte[] tar(String name, byte[] content) {
    return written(
        out -> {
          try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
            TarArchiveEntry entry = new TarArchiveEntry(name);
            entry.setSize(content.length);
            tar.putArchiveEntry(entry);
            tar.write(content);
            tar.closeArchiveEntry();
          }
        });
  }

  static byte[] zip(Map<String, byte[]> entries) {
    return written(
        out -> {
          try (ZipOutputStream packed = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
              packed.putNextEntry(new ZipEntry(entry.getKey()));
              packed.write(entry.getValue());
            }
          }
        });
  }

  static byte[] workbook(Consumer<Workbook> content) {
    return written(
        out -> {
          try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            content.accept(workbook);
          }
        });
  }

  static void fill(Worksheet sheet, double firstCount) {
    sheet.value(0, 0, "region");
    sheet.value(0, 1, "date");
    sheet.value(0, 2, "cases");
    for (int row = 1; row <= 2; row++) {
      sheet.value(row, 0, "Thüringen");
      sheet.value(row, 1, LocalDate.of(2021, 1, 3).plusWeeks(row));
      sheet.style(row, 1).format("dd/mm/yyyy").set();
      sheet.value(row, 2, row == 1 ? firstCount : 8);
    }
  }

  private static byte[] written(Writing writing) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writing.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
