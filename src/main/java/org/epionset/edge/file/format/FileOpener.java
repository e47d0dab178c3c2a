package org.epionset.edge.file.format;

import static org.epionset.BadInputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadOptions.Spelling;
import org.epionset.edge.file.ReadingNotes;

/** Opens a table by its content, never its name. Pipes and archives go to temporary files. */
public final class FileOpener implements AutoCloseable {
  private static final String PARQUET = "PAR1";
  private static final int TAR_MARK = 257;
  private static final String ZIP = "PK\003\004";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "\320\317\021\340",
          "an xls or password-protected workbook",
          "%PDF",
          "a PDF document",
          "RDX3\n",
          "an R data file",
          "X\n\0\0",
          "an R data file",
          "ARROW1",
          "an Arrow file",
          "7z\274\257",
          "a 7-Zip archive",
          "<!DOCTYPE",
          "a web page",
          "<!doctype",
          "a web page",
          "<html",
          "a web page",
          "<?xml",
          "an XML document");

  private final Spelling spelling;
  private final ReadingNotes notes;
  private final List<Path> temporary = new ArrayList<>();

  public FileOpener(Spelling spelling, ReadingNotes notes) {
    this.spelling = spelling;
    this.notes = notes;
  }

  public RowSource open(InputStream in) throws IOException {
    return open(copy(in, Long.MAX_VALUE, temporaryFile()));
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
    Optional<Packing> packing = Packing.of(start(file));
    Path plain = packing.isPresent() ? unpack(file, packing.get()) : file;
    if (start(plain).startsWith(ZIP)) {
      return openZip(plain);
    }
    if (start(plain).startsWith("ustar", TAR_MARK)) {
      return openTar(plain);
    }
    if (spelling.sheet() != null) {
      throw new BadInputException("is no workbook, so --sheet does not apply");
    }
    return openTable(plain);
  }

  private Path unpack(Path file, Packing packing) throws IOException {
    long size = Files.size(file);
    Path plain = temporaryFile();
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = packing.unpack(packed)) {
      return copy(in, size, plain);
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException e) {
      throw Packing.refusal(e);
    }
  }

  private RowSource openTar(Path file) throws IOException {
    try (TarFile tar = new TarFile(file)) {
      List<TarArchiveEntry> parts = tar.getEntries();
      FileLimits.check(parts.size(), FileLimits.ARCHIVE_ENTRIES, "parts in an archive");
      List<String> names = parts.stream().map(TarArchiveEntry::getName).toList();
      try (InputStream in = tar.getInputStream(parts.get(names.indexOf(tableAmong(names))))) {
        return openTable(copy(in, Files.size(file), temporaryFile()));
      }
    }
  }

  private RowSource openZip(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      FileLimits.check(zip.size(), FileLimits.ARCHIVE_ENTRIES, "parts in an archive");
      if (zip.getEntry("[Content_Types].xml") != null) {
        WorkbookSize.check(zip, Files.size(file));
        return WorkbookRows.open(file, spelling.sheet());
      }
      ZipEntry entry = zip.getEntry(tableAmong(zip.stream().map(ZipEntry::getName).toList()));
      try (InputStream in = zip.getInputStream(entry)) {
        return openTable(copy(in, Files.size(file), temporaryFile()));
      }
    }
  }

  private String tableAmong(List<String> names) {
    String wanted = spelling.sheet();
    List<String> tables =
        names.stream()
            .filter(name -> name.matches("(?i).*\\.(csv|tsv|txt|jsonl?|ndjson|parquet)"))
            // macOS adds a twin of each file, which holds its attributes.
            .filter(name -> !name.matches("__MACOSX.*|(.*/)?\\._.*"))
            .toList();
    if (tables.isEmpty()) {
      throw new BadInputException("is an archive without a table; save the data as CSV or xlsx");
    }
    if (wanted == null ? tables.size() > 1 : !tables.contains(wanted)) {
      throw new BadInputException(
          "holds " + BadInputException.list(tables) + "; choose one with --sheet");
    }
    String table = wanted == null ? tables.get(0) : wanted;
    notes.note("read " + quote(table) + " from the archive");
    return table;
  }

  private RowSource openTable(Path file) throws IOException {
    FileLimits.check(Files.size(file), FileLimits.FILE_BYTES, "bytes in a file");
    String start = start(file);
    if (start.startsWith(PARQUET)) {
      return new ParquetRows(file);
    }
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
      return new String(in.readNBytes(2 * TAR_MARK), StandardCharsets.ISO_8859_1);
    }
  }

  private Path temporaryFile() throws IOException {
    Path file = Files.createTempFile("epionset-", ".table");
    file.toFile().deleteOnExit();
    temporary.add(file);
    return file;
  }

  private static Path copy(InputStream in, long packedSize, Path file) throws IOException {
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
