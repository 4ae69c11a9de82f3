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

    def new_page(self, viewport, color_scheme=None, **options):
        kind = repr(sorted(options.items()))
        if kind not in self.keepers or self.keepers[kind].is_closed():
            self.keepers[kind] = self._keeper(viewport=viewport, **options)
        page = self.keepers[kind].context.new_page()
        page.set_viewport_size(viewport)
        page.emulate_media(color_scheme=color_scheme, reduced_motion="reduce")  # stills the pulse of what is loading
        return page

    def _keeper(self, **options):
        """An empty tab, since a site's process lasts only as long as its last one."""
        page = self.browser.new_context(**options).new_page()
        page.route("**/*", lambda route: route.fulfill(content_type="text/html"))
        page.goto(self.address)
        page.unroute_all()
        return page

    def clear(self):
        """Leaves nothing of the visits so far but the cache."""
        for keeper in self.keepers.values():
            if not keeper.is_closed():
                for page in set(keeper.context.pages) - {keeper}:
                    page.close()
                keeper.context.clear_cookies()
                keeper.evaluate("localStorage.clear()")
