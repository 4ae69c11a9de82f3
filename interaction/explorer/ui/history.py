"""The scenarios that Undo and Redo lead to."""

from collections import deque

from interaction.explorer.scenario.model import Scenario, View
from interaction.explorer.ui.shelf import same_work

_UNDO_STEPS = 50
_KEPT_BY_UNDO = set(View.__struct_fields__) - {"editor", "order", "refinement", "editing"}  # those go with the function


class History:
    def __init__(self) -> None:
        self.past: deque[Scenario] = deque(maxlen=_UNDO_STEPS)
        self.future: list[Scenario] = []

    def record(self, start: Scenario, shown: Scenario, changed: Scenario) -> None:
        """`changed` replaces `shown`. It was made from `start`, which in the middle of a gesture is an earlier one."""
        continued = bool(self.past) and self.past[-1] is start
        if not same_work(changed, start):
            if not continued:
                self.past.append(start)
            self.future.clear()
        elif continued:
            self.past.pop()
        else:
            # Undo and Redo must not turn back to an earlier tab, nor leave a presentation.
            view = {name: getattr(changed.view, name) for name in _KEPT_BY_UNDO}
            view = {name: value for name, value in view.items() if value != getattr(shown.view, name)}
            for steps in (self.past, self.future):
                for i in range(len(steps)):
                    steps[i] = steps[i].viewing(**view)

    def back(self, shown: Scenario) -> Scenario:
        self.future.append(shown)
        return self.past.pop()

    def forward(self, shown: Scenario) -> Scenario:
        self.past.append(shown)
        return self.future.pop()
