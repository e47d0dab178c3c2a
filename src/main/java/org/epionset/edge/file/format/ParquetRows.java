package org.epionset.edge.file.format;

import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;

/** A Parquet file. Nested fields join with a dot, and lists are left out. */
final class ParquetRows implements RowSource {
  private static final Pattern ZONE =
      Pattern.compile(
          "\\x00([A-Za-z]{2,12}(?:/[\\w+-]{1,30}){1,2}|[-+](?:0\\d|1[0-4]):[0-5]\\d)\\x00");

  private final Path file;

  ParquetRows(Path file) {
    this.file = file;
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    long packed = Files.size(file);
    try (ParquetFileReader reader = sound(() -> open(packed))) {
      List<ColumnDescriptor> columns = sound(() -> columns(reader, packed));
      List<String> names = columns.stream().map(c -> String.join(".", c.getPath())).toList();
      if (!visitor.test(new Row(0, names))) {
        return;
      }
      ZoneId zone = sound(() -> zone(reader));
      long line = 0;
      long characters = 0;
      for (BlockMetaData group : reader.getRowGroups()) {
        long rows = group.getRowCount();
        List<ColumnReader> cells = rows == 0 ? List.of() : sound(() -> nextGroup(reader, columns));
        for (long i = 0; i < rows; i++) {
          Row row =
              new Row(
                  ++line,
                  sound(() -> cells.stream().map(cell -> ParquetCells.next(cell, zone)).toList()));
          // A dictionary can repeat a long text at no cost, so the unpacked size is limited.
          long length = row.cells().stream().mapToLong(String::length).sum();
          characters += length;
          FileLimits.check(length, FileLimits.LINE, "characters in a row");
          FileLimits.check(characters, FileLimits.FILE_BYTES, "bytes in a file");
          if (row.reach() > 0 && !visitor.test(row)) {
            return;
          }
        }
      }
    }
  }

  private ParquetFileReader open(long packed) throws IOException {
    return ParquetFileReader.open(
        ParquetReader.makeInputFile(file.toFile()),
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetPages(packed))
            .usePageChecksumVerification(true)
            .build());
  }

  private static List<ColumnDescriptor> columns(ParquetFileReader reader, long packed) {
    List<ColumnDescriptor> all = reader.getFileMetaData().getSchema().getColumns();
    FileLimits.check(all.size(), FileLimits.COLUMNS, "columns");
    long cells = 0;
    for (BlockMetaData group : reader.getRowGroups()) {
      // Runs of equal values take no room in Parquet, so each cell counts as one byte of text.
      cells = Math.addExact(cells, Math.multiplyExact(group.getRowCount(), all.size()));
      FileLimits.check(cells, FileLimits.FILE_BYTES, "bytes in a file");
      FileLimits.checkUnpacked(cells, packed);
      if (group.getRowCount() < 0
          || group.getColumns().stream()
              .mapToLong(ColumnChunkMetaData::getTotalSize)
              .anyMatch(size -> size > packed)) {
        throw new IllegalStateException("a row group does not fit into its file");
      }
    }
    all.forEach(
        c -> FileLimits.check(c.getPath().length, FileLimits.JSON_DEPTH, "levels of nesting"));
    return all.stream().filter(c -> c.getMaxRepetitionLevel() == 0 && !isRowNumber(c)).toList();
  }

  /**
   * Parquet stores instants in UTC, and Arrow keeps their zone in its schema in the footer. That
   * holds the zone's name as plain text, after its length.
   */
  private static ZoneId zone(ParquetFileReader reader) {
    String schema = reader.getFileMetaData().getKeyValueMetaData().getOrDefault("ARROW:schema", "");
    return ZONE.matcher(
            new String(Base64.getMimeDecoder().decode(schema), StandardCharsets.ISO_8859_1))
        .results()
        .map(found -> found.group(1))
        .filter(name -> !name.contains("/") || ZoneId.getAvailableZoneIds().contains(name))
        .findFirst()
        .map(ZoneId::of)
        .orElse(ZoneOffset.UTC);
  }

  /** Whether the column holds the row numbers that pandas saves with a filtered table. */
  private static boolean isRowNumber(ColumnDescriptor column) {
    return column.getPath()[0].startsWith("__index_level_")
        && column.getPrimitiveType().getLogicalTypeAnnotation() == null;
  }

  private static List<ColumnReader> nextGroup(
      ParquetFileReader reader, List<ColumnDescriptor> columns) throws IOException {
    PageReadStore pages = reader.readNextRowGroup();
    FileMetaData about = reader.getFileMetaData();
    MessageType schema = about.getSchema();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            about.getCreatedBy());
    return columns.stream().map(store::getColumnReader).toList();
  }

  private interface Decoding<T> {
    T run() throws IOException;
  }

  // The library reports a damaged file with whatever exception the damage causes.
  private static <T> T sound(Decoding<T> step) {
    try {
      return step.run();
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new BadInputException(
          "the Parquet file is damaged, cut short or encrypted; fetch or save it again", e);
    }
  }

  @Override
  public String description() {
    return "Parquet";
  }
}
