"""Sets the limits on what an import takes. Each is well above real use."""

MB = 1_000_000

LARGEST_MARC_FILE = 8_000 * MB
LARGEST_TABLE_FILE = 1_000 * MB
LARGEST_RECORD = 5 * MB
#: In characters. It is below the csv module's own limit on a cell.
LONGEST_ROW = 100_000
MOST_COLUMNS = 1_000

LARGEST_UNPACKED_WORKBOOK = 1_000 * MB
#: A real sheet unpacks to about ten times its size.
HIGHEST_PACKING_RATIO = 200
#: A workbook keeps its text in one part, which has to be read whole. So do its styles.
LARGEST_SHARED_TEXT = 100 * MB
LARGEST_OTHER_PART = 20 * MB
MOST_SHEET_ROWS = 1_048_576

#: Further skips and warnings are counted, but not listed.
MOST_REMARKS = 10_000
#: So that a warning on every row does not crowd out the others.
MOST_ALIKE_WARNINGS = 1_000


def size(number: int) -> str:
    return f"{number / MB:,.0f} MB"
