"""The app without a browser: Streamlit's AppTest, with a way to reach the sliders and charts."""

import html
import json
import re
from functools import cache
from itertools import count, zip_longest

from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

from interaction.explorer.ui import APP_FOLDER, components, drags

# Each AppTest would read the metadata of every installed package again, which takes longer than several runs.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)

_ids = count()
_RELAYED = re.compile(r'<(\w+) [^>]*data-relayed="(?P<name>[\w-]+)"[^>]*>(?P<markup>.*)</\1>', re.DOTALL)


class Harness:
    def __init__(self, **query):
        self.load(**query)

    def load(self, **query):
        """As a new visitor."""
        self.page = "explore"  # the last one gone to
        self.test = AppTest.from_file(str(APP_FOLDER / "app.py"), default_timeout=120)
        self.test.query_params.update(query)
        return self.run()

    @property
    def screen(self):
        return self.test.session_state["screen"]

    @property
    def session(self):
        return self.screen.session

    @property
    def recipe(self):
        return self.session.scenario.function

    def run(self):
        self.test.run()
        assert not self.test.exception, self.test.exception[0].value
        return self

    def go(self, page):
        self.page = page
        self.test.switch_page(f"pages/{page}.py")
        return self.run()

    def find(self, kind, label):
        return next(widget for widget in self.test.get(kind) if widget.label == label)

    def set(self, kind, label, value):
        self.find(kind, label).set_value(value)
        return self.run()

    def click(self, label):
        self.find("button", label).click()
        return self.run()

    def menu(self, label, option):
        self.find("menu_button", label).click(option)
        return self.run()

    def look(self, **view):
        self.session.look(**view)
        return self.run()

    def drag(self, slider, value, gesture=None):
        """As the browser does it. A direct answer that claims to be settled must be all that a run would change."""
        panel = next(
            key for key, own in self.screen.panels.items() if slider in [s.key for s in own(self.session.scenario)]
        )
        move = drags.Move("", gesture or str(next(_ids)), panel, {slider: value})
        self.answer = (answer := drags.answer(self.screen, move)) and json.loads(components.packed(answer))
        if not (self.answer and self.answer["settled"]):
            drags.apply(self.screen, move)
            return self.run()
        patched = self.shown(self.answer)
        for answered, drawn in zip_longest(patched, self.run().shown()):
            assert answered == drawn, f"answered {str(answered)[:200]}, drawn {str(drawn)[:200]}"
        return self

    def grids(self):
        elements = [(own.proto.id, json.loads(own.proto.bytes)) for own in self.test.get("bidi_component")]
        return {widget: data for widget, data in elements if "columns" in data}

    def enter(self, widget, row, column, value, name=None):
        """Type in a grid. AppTest has no public way to set a component's state."""
        name = self.grids()[widget]["rows"][row][0] if name is None else name
        entries = [{"id": str(next(_ids)), "row": row, "name": name, "column": column, "value": value}]
        states = self.test._tree.get_widget_states()
        states.widgets.add(id=widget, json_value=json.dumps({"entries": entries}))
        self.test._run(states)
        assert not self.test.exception, self.test.exception[0].value
        return self.run()

    def shown(self, answer=None):
        """Every element of the page, as the browser has it after a direct answer."""
        answer = answer or {"charts": {}, "panels": {}, "markup": {}}
        elements = []
        for element in (own for own in (*self.test.main, *self.test.sidebar) if not hasattr(own, "children")):
            if element.type == "bidi_component":
                data = json.loads(element.proto.bytes)
                data |= answer["panels"].get(data.get("name"), {})
                data |= {"figure": answer["charts"][data["name"]]} if data.get("name") in answer["charts"] else {}
                data |= {"query": answer["query"]} if "query" in answer and "query" in data else {}
                elements.append(data | {"stamp": None})
            elif element.type == "html" and (relayed := _RELAYED.fullmatch(element.proto.body)):
                elements.append(answer["markup"].get(relayed["name"], relayed["markup"]))
            elif element.type in ("text_input", "toggle"):
                elements.append((element.proto.id, element.value))  # one that the app has set says so only once
            elif element.type != "download_button":  # each gets a new id, and makes its file when pressed
                elements.append(element.proto)
        return elements

    def components(self):
        return [json.loads(element.proto.bytes) for element in self.test.get("bidi_component")]

    def figures(self):
        return {data["name"]: data["figure"] for data in self.components() if "figure" in data}

    def text(self):
        messages = [data.get("message", "") for data in self.components()]
        return html.unescape(" ".join([*(element.proto.body for element in self.test.get("html")), *messages]))
