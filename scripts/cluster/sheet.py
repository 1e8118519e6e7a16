"""Reads the workflow's sheet: one scan a row, as a spreadsheet or an editor saved it."""

import codecs
import csv
import io
import re
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

COMMANDS = ("find", "prosite", "sts", "est", "pwm")


class SheetError(ValueError):
    pass


@dataclass(frozen=True)
class Scan:
    genome: str
    pattern_set: str
    sequences: str
    patterns: str
    command: list[str]


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        print("The sheet is not UTF-8, so it is read as Windows-1252.", file=sys.stderr)
        return data.decode("cp1252", errors="replace")


def read_rows(path: Path) -> list[tuple[int, dict[str, str]]]:
    """Each row below the header with its line, by lower-case heading."""
    text = decode(path.read_bytes())
    for delimiter in "\t,;":
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        rows = [(line, cells) for line, cells in rows if any(cells) and not cells[0].startswith("#")]
        for index, (_, cells) in enumerate(rows):
            headings = [cell.lower() for cell in cells]
            if {"genome", "patterns"} <= set(headings):
                return [(line, dict(zip(headings, cells, strict=False))) for line, cells in rows[index + 1 :]]
    raise SheetError(
        f"{path}: needs a header with the columns genome and patterns, split by tabs, commas or semicolons"
    )


def label(row: dict[str, str], heading: str, file: str) -> str:
    """A name that is safe in a path, and that a spreadsheet keeps as text."""
    stem = Path(re.sub(r"\.(gz|bgz|zst|xz|bz2)$", "", file)).stem
    return re.sub(r"[^\w.-]|^[.-]", "_", row.get(heading) or stem)


def read_sheet(path: Path) -> list[Scan]:
    """File names in the sheet are relative to its folder."""
    scans: dict[tuple[str, str], Scan] = {}
    for line, row in read_rows(path):
        files = [path.parent.absolute() / row.get(heading, "") for heading in ("genome", "patterns")]
        if missing := [file for file in files if not file.is_file()]:
            raise SheetError(f"{path}: line {line}: {missing[0]} is not a file")
        command = [row.get("command", "").lower() or "find", *shlex.split(row.get("options", ""))]
        if command[0] not in COMMANDS:
            raise SheetError(f"{path}: line {line}: the command is one of {', '.join(COMMANDS)}, not {command[0]}")
        key = label(row, "name", row["genome"]), label(row, "set", row["patterns"])
        if key in scans:
            raise SheetError(
                f"{path}: line {line}: {'/'.join(key)} is repeated; tell them apart in a name or set column"
            )
        scans[key] = Scan(*key, str(files[0]), str(files[1]), command)
    if not scans:
        raise SheetError(f"{path}: lists no scans")
    return list(scans.values())


if __name__ == "__main__":
    try:
        print(*map(ascii, read_sheet(Path(sys.argv[1]))), sep="\n")
    except SheetError as error:
        sys.exit(str(error))
