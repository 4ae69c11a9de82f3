"""The scenario: one immutable, JSON-serialisable value that is the app's only state."""
