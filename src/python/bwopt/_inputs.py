"""Python's values as the texts that the library reads. pandas and NumPy are known only by their methods."""

import csv
import datetime
import io
import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import BadInput


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_frame(value: object) -> bool:
    """A DataFrame or a Series."""
    return hasattr(value, "to_csv")


def c_string(value: Any) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise BadInput(f"{value!r} holds a NUL character")
    return encoded


def plain(value: Any) -> Any:
    """As what JSON can hold."""
    if is_frame(value) and (hasattr(value, "columns") or (value.name is not None and any(value.index.names))):
        return [plain(row) for row in rows(value)]
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, (str, int, float)):
        return value
    if is_path(value):
        return os.fspath(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(item) for item in value]
    raise TypeError(f"bwopt cannot take {value!r} as a value")


def yaml(value: Any) -> str:
    """JSON, which is YAML. A string that is a list, a group or null stays as it is, as after --set."""
    if isinstance(value, str) and (value.lstrip().startswith(("[", "{")) or value == "null"):
        return value
    return json.dumps(plain(value), ensure_ascii=False)


def flag_value(value: Any) -> str:
    """Several items are joined by commas, as in at=(55.1, 7.9)."""
    value = plain(value)
    if isinstance(value, dict):
        value = [f"{key}={item}" for key, item in value.items()]
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


def with_index(table: Any) -> Any:
    """A DataFrame in which each named level of the index is a column, unless it is one already."""
    frame = table if hasattr(table, "columns") else table.to_frame()
    return frame.reset_index([name for name in frame.index.names if name is not None and name not in frame.columns])


def rows(table: Any) -> list[dict[str, Any]]:
    """Of a DataFrame, a dictionary of columns or a list of rows. NaN is an empty cell, and is left out."""
    if is_frame(table):
        table = with_index(table)
        table = table.astype(object).where(table.notna(), math.nan).to_dict("records")
    elif isinstance(table, Mapping):
        table = [dict(zip(table, row)) for row in zip(*table.values(), strict=True)]
    return [{key: cell for key, cell in row.items() if not (isinstance(cell, float) and math.isnan(cell))} for row in table]


def scenarios_csv(table: Any) -> str:
    scenarios = rows(table)
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(key for row in scenarios for key in row)), quoting=csv.QUOTE_ALL)
    writer.writeheader()
    for row in scenarios:
        if not row:  # a CSV reader passes over an empty row
            raise BadInput("a scenario changes nothing; give it a name")
        writer.writerow({key: cell if isinstance(cell, str) else yaml(cell) for key, cell in row.items()})
    return text.getvalue()


def file_bytes(content: Any) -> bytes:
    """Of bytes, a text, a case as a dictionary, or a table of pandas."""
    if isinstance(content, Mapping):
        content = yaml(content)
    elif is_frame(content):
        frame = with_index(content)
        for level in map(frame.index.get_level_values, range(frame.index.nlevels)):
            if level.name is None and level.dtype.kind not in "iu":  # it is no mere count of rows
                frame.insert(0, "time", level, allow_duplicates=True)
        content = frame.to_csv(index=False)
    return content.encode() if isinstance(content, str) else bytes(memoryview(content))
