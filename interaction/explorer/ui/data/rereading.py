"""Reading a corrected file as the table in use was read: the same sheet, header, delimiter and shape."""

from typing import Any

from interaction.decisions.file_choices import FileChoices
from interaction.decisions.scores import Table
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.data.recognition import likeness
from interaction.files.documents import open_document
from interaction.files.source import Source
from interaction.files.tables.reader import TableOptions, TableReading, table_reading
from interaction.files.tables.shapes import Spread
from interaction.maths.errors import InputError

Options = dict[str, Any]
_OPTIONS = ("encoding", "decimal", "delimiter", "header", "swap", "spread", "every_row")
# A file saved again may have another encoding or decimal mark, which the rows that it shares need not show.
_KEPT_ONLY_IF_NEEDED = ("encoding", "decimal")
_SHEETS_TRIED = 12


def choices_in(opened: OpenedFile, reading: TableReading) -> FileChoices:
    """What the table must remember of how this file was read. The sheet counts even if it was not chosen."""
    options = {name: opened.options[name] for name in _OPTIONS if name in opened.options}
    if spread := options.get("spread"):
        options["spread"] = tuple(spread)
    return FileChoices(sheet=reading.sheet or opened.options.get("sheet"), **options)


def take_over_options(opened: OpenedFile, table: Table | None) -> None:
    """A new file gets those of the table's options that make it a version of that table, whatever its name."""
    if table and opened.is_new:
        trials = _Trials(opened, table)
        if trials.remembered or table.file.sheet:
            opened.options = trials.best()
    opened.is_new = False


class _Trials:
    """Reads one file in several ways, to find the one that is most like the table."""

    def __init__(self, opened: OpenedFile, table: Table) -> None:
        self._opened, self._table = opened, table
        values = {name: getattr(table.file, name) for name in _OPTIONS}
        self.remembered = {name: value for name, value in values.items() if value is not None and value is not False}
        if table.file.spread:
            self.remembered["spread"] = Spread(*table.file.spread)

    def best(self) -> Options:
        sheet = self._table.file.sheet
        score, options = self._on_sheet(sheet)
        if not score and sheet:
            found = [self._on_sheet(name) for name in self._sheets()[:_SHEETS_TRIED] or [None] if name != sheet]
            score, options = max(found, key=lambda trial: trial[0], default=((), {}))
        return options if score else {}

    def _sheets(self) -> list[str | None]:
        try:
            return list(open_document(Source(self._opened.name, self._opened.content), None, None).sheets)
        except InputError:
            return []

    def _on_sheet(self, sheet: str | None) -> tuple[tuple[int, ...], Options]:
        """An option is given up if the file does better without it, as when a title line has gone."""
        plain: Options = {"sheet": sheet} if sheet else {}
        best = self._tried(plain | self.remembered)
        for name in self.remembered:
            trial = self._tried({option: value for option, value in best[1].items() if option != name})
            if trial[0] > best[0] or (name in _KEPT_ONLY_IF_NEEDED and trial[0] and trial[0] == best[0]):
                best = trial
        return best if best[0] or not self.remembered else self._tried(plain)

    def _tried(self, options: Options) -> tuple[tuple[int, ...], Options]:
        self._opened.options = options
        try:
            reading = self._opened.read(table_reading, TableOptions)
        except InputError:
            return (), options
        if reading.sheet and reading.sheet not in reading.sheets:  # hidden since
            return (), options
        return likeness(self._table, reading.frame), options
