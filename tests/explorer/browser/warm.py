"""New tabs in a process that has already compiled Streamlit's and Plotly's scripts, which is most of a first visit."""

FLAGS = [
    "--process-per-site",
    # Under a debugger, V8 would otherwise parse each function again to give its errors a line number.
    "--js-flags=--no-enable-lazy-source-positions --no-flush-bytecode",
]


class WarmBrowser:
    """Stands in for the browser of an `App`. Tabs with the same options share a cache, cookies and local storage."""

    def __init__(self, browser, address):
        self.browser, self.address, self.keepers = browser, address, {}

    def new_page(self, viewport, **options):
        kind = repr(sorted(options.items()))
        if kind not in self.keepers or self.keepers[kind].is_closed():
            self.keepers[kind] = self.browser.new_context(viewport=viewport, **options).new_page()
            self.keepers[kind].goto(f"{self.address}/_stcore/health")  # a site's process lasts as long as its last tab
        page = self.keepers[kind].context.new_page()
        page.set_viewport_size(viewport)
        return page

    def clear(self):
        """Leaves nothing of the visits so far but the cache."""
        for keeper in self.keepers.values():
            if not keeper.is_closed():
                for page in set(keeper.context.pages) - {keeper}:
                    page.close()
                keeper.context.clear_cookies()
                keeper.evaluate("localStorage.clear()")
