"""The app without a browser: Streamlit's AppTest, with a way to reach the sliders and charts."""

import html
import json
from itertools import count

from streamlit.testing.v1 import AppTest

from interaction.scenario import edits
from interaction.ui import APP_FOLDER

_ids = count()


class Harness:
    def __init__(self, **query):
        self.test = AppTest.from_file(str(APP_FOLDER / "app.py"), default_timeout=120)
        self.test.query_params.update(query)
        self.run()

    @property
    def session(self):
        return self.test.session_state["session"]

    @property
    def recipe(self):
        return self.session.scenario.function

    def run(self):
        self.test.run()
        assert not self.test.exception, self.test.exception[0].value
        return self

    def go(self, page):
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
        self.session.move("function-sliders", edits.sliders, {slider: value}, gesture or str(next(_ids)))
        return self.run()

    def components(self):
        return [json.loads(element.proto.bytes) for element in self.test.get("bidi_component")]

    def figures(self):
        return {data["name"]: data["figure"] for data in self.components() if "figure" in data}

    def text(self):
        messages = [data.get("message", "") for data in self.components()]
        return html.unescape(" ".join([*(element.proto.body for element in self.test.get("html")), *messages]))
