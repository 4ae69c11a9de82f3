"""Which of a table's rows an export names, step by step."""

from collections.abc import Sequence

from interaction.explorer.scenario.model import Step
from interaction.findings.words import listing, quoted
from interaction.plots.ranking import SHOWN


def printed_rows(step: Step) -> list[str]:
    """The rows whose names the step's charts and sentences print, each as a phrase."""
    if (table := step.scenario.table) is None:
        return []
    phrases = []
    if "scores" in step.charts or "slopes" in step.charts:
        phrases.append(f"the best {SHOWN} rows" if len(table.labels) > SHOWN else "every row")
    elif step.compared:
        phrases.append("a row that has moved into first place")
    if "shares" in step.charts:
        phrases.append("the leading rows")
    if "waterfall" in step.charts:
        explained = [label for label in step.scenario.view.explained if label in table.rows]
        phrases.append(quoted(explained or table.labels[:1]))
    return phrases


def has_dots(step: Step) -> bool:
    """Whether the step draws its table's rows as dots, which print no names."""
    return "fitted" in step.charts and step.scenario.table is not None


def names_remark(steps: Sequence[Step], *, named_dots: bool) -> str:
    """Tells the author which names will leave with the export. Empty if no step has a table."""
    if not any(step.scenario.table for step in steps):
        return ""
    numbers_by_phrase: dict[str, list[int]] = {}
    for number, step in enumerate(steps, start=1):
        for phrase in printed_rows(step):
            numbers_by_phrase.setdefault(phrase, []).append(number)
    dotted = [number for number, step in enumerate(steps, start=1) if has_dots(step)]
    sentences = []
    if numbers_by_phrase:
        places = "; ".join(f"{phrase} in {_steps(numbers)}" for phrase, numbers in numbers_by_phrase.items())
        sentences.append(f"The export names {places}.")
        if any(step.sliders and printed_rows(step) for step in steps):
            sentences.append("The web page also holds every name that a slider can bring into view.")
    if dotted and named_dots:
        sentences.append(f"The web page holds the name of every dot in {_steps(dotted)}.")
    else:
        sentences.append("No other row is named." if numbers_by_phrase else "No row of the table is named.")
        if dotted:
            sentences.append(f"The dots in {_steps(dotted)} give each row's scores without its name.")
    return " ".join(sentences)


def _steps(numbers: Sequence[int]) -> str:
    noun = "step" if len(numbers) == 1 else "steps"
    return f"{noun} {listing([str(number) for number in numbers], len(numbers))}"
