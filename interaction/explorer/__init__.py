"""The app: scenarios, lessons, exports and the interface."""
