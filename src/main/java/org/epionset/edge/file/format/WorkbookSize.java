package org.epionset.edge.file.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.epionset.edge.file.FileLimits;

/** Measures a workbook before it is parsed. The sizes that an archive declares may be false. */
final class WorkbookSize {
  private WorkbookSize() {}

  static void check(ZipFile zip, long packed) throws IOException {
    long total = 0;
    long held = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipEntry part : zip.stream().toList()) {
      String name = part.getName();
      if (name.startsWith("xl/media/")) {
        continue;
      }
      FileLimits.check(part.getSize(), FileLimits.WORKBOOK_BYTES, "bytes in an unpacked workbook");
      boolean streamed = name.contains("worksheets/") || name.contains("pivotCache/");
      try (InputStream in = zip.getInputStream(part)) {
        long text = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          total += count;
          held += streamed ? 0 : count;
          for (int i = 0; i < count; i++) {
            text = buffer[i] == '<' ? 0 : text + 1;
          }
          FileLimits.checkUnpacked(total, packed);
          FileLimits.check(total, FileLimits.WORKBOOK_BYTES, "bytes in an unpacked workbook");
          FileLimits.check(held, FileLimits.WORKBOOK_HELD_BYTES, "bytes of texts and styles");
          FileLimits.check(text, FileLimits.LINE, "bytes in one text of a workbook");
        }
      }
    }
  }
}
