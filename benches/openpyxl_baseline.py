"""The script baseline: reads a site and writes a table shaped like Г.1, in openpyxl's fastest modes.

It computes nothing, so a real script would be slower.

Usage: openpyxl_baseline.py INPUT OUTPUT LINES
"""

import sys
from itertools import cycle, islice

from openpyxl import Workbook, load_workbook


def main(source: str, output: str, lines: int) -> None:
    rows = [row for sheet in load_workbook(source, read_only=True) for row in sheet.values if len(row) > 1]
    workbook = Workbook(write_only=True)
    table = workbook.create_sheet("Таблица Г.1")
    for line, row in enumerate(islice(cycle(rows), lines), start=7):
        rate = 1 / line
        about = [row[1], str(row[0]), "Пост сварки", 1, 2000, 12, 0.4, "ЦН-15, 80 %"]
        table.append([*about, f"{line % 40:04}", "Азота диоксид", rate, rate * 7, rate / 5, rate * 1.4])
    workbook.save(output)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
