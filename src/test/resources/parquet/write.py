"""Writes the Parquet files beside it, with invented figures. Needs pyarrow; run it in this folder."""
from datetime import date, datetime, timezone
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

hub = pa.table({
    "as_of": [date(2024, 1, 10), date(2024, 1, 17), date(2024, 1, 17), date(2024, 1, 17)],
    "target_end_date": [date(2024, 1, 6), date(2024, 1, 6), date(2024, 1, 13), date(2024, 1, 13)],
    "location": pa.array(["01", "01", "01", "Thüringen"]).dictionary_encode(),
    "observation": [5.0, 7.0, 1.234, None],
})
pq.write_table(hub, "default.parquet")
pq.write_table(hub, "gzip.parquet", compression="gzip", row_group_size=3)
pq.write_table(hub, "zstd.parquet", compression="zstd", data_page_version="2.0")
pq.write_table(hub, "lz4.parquet", compression="lz4", use_dictionary=False)
pq.write_table(hub, "brotli.parquet", compression="brotli")

pq.write_table(pa.table({
    "geo": [{"name": "Nord"}],
    "tags": [[1, 2]],
    "date": pa.array([datetime(2021, 1, 10)], pa.timestamp("ns")),
    "as_of": pa.array([datetime(2021, 1, 12, 15, 30, tzinfo=timezone.utc)], pa.timestamp("us", "UTC")),
    "cases": pa.array([0.1], pa.float32()),
    "denominator": pa.array([Decimal("120.50")], pa.decimal128(9, 2)),
}), "types.parquet")
pq.write_table(
    pa.table({"date": pa.array([datetime(2021, 1, 10)], pa.timestamp("ns")), "flu": [5], "__index_level_0__": [17]}),
    "int96.parquet", use_deprecated_int96_timestamps=True)

rows = 60_000_000
pq.write_table(pa.table({"cases": pa.nulls(rows, pa.int8())}), "endless.parquet", row_group_size=rows,
               max_rows_per_page=rows, write_statistics=False)

for name, zone in (("berlin", "Europe/Berlin"), ("offset", "+09:00")):
    midnights = pc.assume_timezone(pa.array([datetime(2024, 1, 7), datetime(2024, 1, 14)]), zone)
    pq.write_table(pa.table({"date": midnights, "cases": [5, 6]}), name + ".parquet")
pq.write_table(
    pa.table({"date": [date(2024, 1, 7), date(2024, 1, 14)], "cases": [5, 6], "note": pa.nulls(2, pa.string())}),
    "nulls.parquet", compression="zstd", data_page_version="2.0", use_dictionary=False)
