"""Reading the CSV file that lists a platform's creators."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

import click

_NEEDED = ("name", "stripe_account_id")
_COLUMNS = (*_NEEDED, "email", "application_fee_percent")


class Row(NamedTuple):
    line: int
    values: dict[str, str]  # Without empty cells.
    problem: str | None


def read(file: Path) -> list[Row]:
    try:
        text = file.read_bytes().decode("utf-8-sig")
    except UnicodeDecodeError:
        raise click.ClickException(f"{file} is not UTF-8 text: save it as CSV UTF-8") from None
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    try:
        headers = _headers(file, next(reader, []))
        lines = [(reader.line_num, cells) for cells in reader if "".join(cells).strip()]
    except csv.Error as error:
        raise click.ClickException(f"{file} is broken at line {reader.line_num}: {error}") from None
    rows, first_lines = [], dict[str | None, int]()
    for line, cells in lines:
        pairs = zip(headers, map(str.strip, cells), strict=False)
        values = {name: cell for name, cell in pairs if cell and name in _COLUMNS}
        account_id, problem = values.get("stripe_account_id"), None
        if "".join(cells[len(headers) :]).strip():
            problem = "It has more cells than there are columns: put quotes around any comma"
        elif account_id and first_lines.setdefault(account_id, line) != line:
            problem = f"Line {first_lines[account_id]} has the same Stripe account"
        rows.append(Row(line, values, problem))
    return rows


def _headers(file: Path, cells: list[str]) -> list[str]:
    headers = ["_".join(cell.lower().split()) for cell in cells]
    if missing := [name for name in _NEEDED if name not in headers]:
        raise click.ClickException(f"{file} has no column named {' or '.join(missing)}")
    if twice := [name for name in _COLUMNS if headers.count(name) > 1]:
        raise click.ClickException(f"{file} has two columns named {twice[0]}")
    if unused := [name for name in headers if name and name not in _COLUMNS]:
        click.echo(f"Ignoring the columns {', '.join(map(repr, unused))}", err=True)
    return headers
