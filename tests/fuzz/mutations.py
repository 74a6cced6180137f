"""Random damage to cells, bytes and the parts of a workbook."""

import io
import os
import re
import zipfile

# The first multiplies the number of inputs, and the second chooses other ones.
TIMES, SEED = int(os.environ.get("FUZZ_TIMES", 1)), os.environ.get("FUZZ_SEED", "1")
ODD = [
    *(
        "",
        " ",
        "-",
        '"',
        "''",
        "0",
        "-1",
        "1.5",
        "1,234",
        "1e999",
        "nan",
        "inf",
        "9" * 30,
        "9" * 5000,
        "²",
        "٣",
        "½",
        "\0",
    ),
    *(
        "0001-01-01",
        "1900-01-01",
        "9999-12-31",
        "9999-12-31 23:59-12:00",
        "2027-02-29",
        "29 Feb",
        "27/02/03",
        "27-Feb-10",
    ),
    *(
        "02/03/2027",
        "79999.999",
        "46428.5",
        "2027-03-14 02:30",
        "2027-02-10 24:00",
        "2027-02-10T23:00Z",
        "7pm",
        "24:00",
    ),
    *("4200:30", "Mon", "T", "Week 0", "Week 99", "Feb", "March 0000", "Day 999", "D+E", "D+", "←x", "→D", "N!", "off"),
    *("Total", "Page 1", "____", "Unit: A", "Unit:", "Home: A / Unit: B", "Employee ID: 1", "Denied", "cancelled", "Y"),
    *("casual", "Terminated", "On Leave", "FT", "RPM", "#N/A", "=1+1", '="07"', "<b>", "a@b", "李明", "ß", "İ", "a\nb"),
    *("Status", "Active", "Rehire Date", "effective_date", "end_date", "Date", "Day", "Week", "Month", "Name", "ID"),
    *("Hours", "Days", "Start Time", "Return", "Seniority", "Timestamp", "First Name", "Last Name", "Starts Monday"),
    *(piece * 3000 for piece in ("a ", "1 ", "[", "1/", "Unit: ", ": ", "a@", "_", "is", "Day ")),
]


def cells(rng, rows):
    rows = [list(map(str, row)) for row in rows]
    for _ in range(rng.choice((1, 1, 2, 4, 8))):
        row, other = rng.choice([rows[0], *rng.choices(rows, k=3)]), rng.choice(rows)
        place = rng.randrange(len(row) + 1)
        text = rng.choice(other if other and rng.random() < 0.3 else ODD)
        match rng.randrange(9):
            case 0:
                rows.insert(rng.randrange(len(rows) + 1), rng.choice([[], [text], list(other)]))
            case 1:
                rows = rows[: rng.randint(1, len(rows))] if rng.random() < 0.5 else rows[1:] or rows
            case 2:
                rows = [own[:place] + own[place + 1 :] for own in rows]
            case 3:
                column = [text, *rng.choices(rng.sample(ODD, 2), k=len(rows))]
                rows = [[*own[:place], cell, *own[place:]] for own, cell in zip(rows, column, strict=False)]
            case 4:
                row[place:] = [cell + text for cell in row[place : place + 1]] + row[place + 1 :]
            case 5:
                del row[place:]
            case _:
                row[place : place + 1] = [text]
    return rows


def raw(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice((1, 1, 2, 8))):
        at, other = (rng.randrange(len(data) + 1) for _ in range(2))
        new = rng.choice([rng.randbytes(rng.randint(1, 4)), b"\xff\xff\xff\x7f", b"\0", b'"', data[other : other + 20]])
        # Mostly in place, as a binary format survives nothing else.
        data[at : at + rng.choice([len(new)] * 6 + [0, 20, len(data)])] = new
    return bytes(data)


def tokens(rng, text, choices):
    """Of XML or TOML: other values between the quotes and the tags, or a piece that is lost or repeated."""
    pieces = re.split(r'([<>"=\n])', text)
    for _ in range(rng.choice((1, 1, 2, 4))):
        at = rng.randrange(0, len(pieces), 2)
        pieces[at] = rng.choice([*rng.choices(choices, k=4), rng.choice(pieces), pieces[at] * 2])
    return "".join(pieces)


def xlsx_parts(rng, data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not re.search("theme|docProps", name)}
    name = rng.choice([*parts, *["xl/worksheets/sheet1.xml"] * 5])
    odd = [
        "",
        "e",
        "s",
        "d",
        "b",
        "-1",
        "1e308",
        "9" * 30,
        "A0",
        "XFD1048576",
        "A1:XFD1048576",
        "B2:A1",
        "ZZZZZZZZ1",
        "/",
    ]
    parts[name] = tokens(rng, parts[name].decode(), odd).encode() if rng.random() < 0.8 else raw(rng, parts[name])
    with zipfile.ZipFile(damaged := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return damaged.getvalue()
