package org.epionset.file.format;

import static org.epionset.BadInputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.epionset.BadInputException;
import org.epionset.file.FileLimits;
import org.epionset.file.ReadOptions.Spelling;
import org.epionset.file.ReadingNotes;
import org.jspecify.annotations.Nullable;

/** Opens a table by its content, never its name. Pipes and archives go to temporary files. */
public final class FileOpener implements AutoCloseable {
  private static final String GZIP = "\037\213";
  private static final String ZIP = "PK\003\004";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "\320\317\021\340", "an xls or password-protected workbook",
          "%PDF", "a PDF document",
          "PAR1", "a Parquet file",
          "BZh9", "a bzip2 archive",
          "\3757zXZ", "an xz archive",
          "(\265/\375", "a Zstandard archive",
          "<!DOCTYPE", "a web page",
          "<!doctype", "a web page",
          "<html", "a web page",
          "<?xml", "an XML document");

  private final Spelling spelling;
  private final ReadingNotes notes;
  private final List<Path> temporary = new ArrayList<>();

  public FileOpener(Spelling spelling, ReadingNotes notes) {
    this.spelling = spelling;
    this.notes = notes;
  }

  public RowSource open(InputStream in) throws IOException {
    return open(copy(in, Long.MAX_VALUE));
  }

  public RowSource open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException("is a folder, not a file");
    }
    if (!Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        return open(in);
      }
    }
    Path plain = file;
    if (start(file).startsWith(GZIP)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file), 1 << 16)) {
        plain = copy(in, Files.size(file));
      }
    }
    if (start(plain).startsWith(ZIP)) {
      return openZip(plain);
    }
    if (spelling.sheet() != null) {
      throw new BadInputException("is no workbook, so --sheet does not apply");
    }
    return openText(plain);
  }

  private RowSource openZip(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      FileLimits.check(zip.size(), FileLimits.ARCHIVE_ENTRIES, "parts in an archive");
      if (zip.getEntry("[Content_Types].xml") != null) {
        WorkbookSize.check(zip, Files.size(file));
        return WorkbookRows.open(file, spelling.sheet());
      }
      ZipEntry entry = tableIn(zip, spelling.sheet());
      notes.note("read " + quote(entry.getName()) + " from the archive");
      try (InputStream in = zip.getInputStream(entry)) {
        return openText(copy(in, Files.size(file)));
      }
    }
  }

  private static ZipEntry tableIn(ZipFile zip, @Nullable String wanted) {
    List<String> tables =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.matches("(?i)(?!__MACOSX).*\\.(csv|tsv|txt|jsonl?|ndjson)"))
            .toList();
    if (tables.isEmpty()) {
      throw new BadInputException("is an archive without a table; save the data as CSV or xlsx");
    }
    if (wanted == null ? tables.size() > 1 : !tables.contains(wanted)) {
      throw new BadInputException(
          "holds " + ReadingNotes.list(tables) + "; choose one with --sheet");
    }
    return zip.getEntry(wanted == null ? tables.get(0) : wanted);
  }

  private RowSource openText(Path file) throws IOException {
    FileLimits.check(Files.size(file), FileLimits.FILE_BYTES, "bytes in a file");
    String start = start(file);
    OTHER_FORMATS.forEach(
        (mark, format) -> {
          if (start.startsWith(mark)) {
            throw new BadInputException("is " + format + "; save the table as CSV or xlsx");
          }
        });
    TextFile text = Encodings.open(file, spelling.encoding(), notes);
    return text.isJson() ? JsonRows.open(text) : DelimitedRows.open(text, spelling.separator());
  }

  private static String start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
    }
  }

  private Path copy(InputStream in, long packedSize) throws IOException {
    Path file = Files.createTempFile("epionset-", ".table");
    file.toFile().deleteOnExit();
    temporary.add(file);
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      long size = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        FileLimits.check(size, FileLimits.FILE_BYTES, "bytes in a file");
        FileLimits.checkUnpacked(size, packedSize);
        out.write(buffer, 0, count);
      }
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    for (Path file : temporary) {
      Files.deleteIfExists(file);
    }
  }
}
