"""Makes a site of any size from the rows of the test case that visits every table row.

Usage: make_site.py ROWS OUTPUT
"""

import random
import sys
from pathlib import Path

from openpyxl import Workbook, load_workbook

CASE = Path(__file__).parent.parent / "tests/data/cases/every-table-row.xlsx"
ROWS_PER_SOURCE = 3
MOST_SOURCES = 9999
# Headers of the amounts that can be scaled without leaving their table's row.
SCALED = ("Расход", "Закачано", "Переработано", "Ёмкость", "Производительность", "Выброс")


def main(row_count: int, output: str) -> None:
    chance = random.Random(row_count)
    sources = range(1, min(MOST_SOURCES, row_count // ROWS_PER_SOURCE) + 1)
    tables = {sheet.title: list(sheet.values) for sheet in load_workbook(CASE, read_only=True)}
    source_sheets = [name for name, rows in tables.items() if rows[0][0] == "№ источника"]
    workbook = Workbook(write_only=True)
    for name, (header, *rows) in tables.items():
        sheet = workbook.create_sheet(name)
        sheet.append(header)
        if name not in source_sheets:
            for row in rows:
                sheet.append(row)
            continue
        for _ in range(source_sheets.index(name), row_count, len(source_sheets)):
            source = chance.choice(sources)
            own = {
                "№ источника": source,
                "Цех, участок": f"Цех {source % 12 + 1}",
                "Высота, м": source % 30 + 3,
                "Диаметр устья, м": (source % 12 + 2) / 10,
            }
            scale = chance.uniform(0.5, 1.0)
            cells: list[object] = []
            for title, value in zip(map(str, header), chance.choice(rows), strict=False):
                if isinstance(value, int | float) and title.startswith(SCALED):
                    value = round(value * scale, 4)
                cells.append(own.get(title, value))
            sheet.append(cells)
    workbook.save(output)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
