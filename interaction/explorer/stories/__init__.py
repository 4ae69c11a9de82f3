"""Stories: ordered steps, which Present plays and the exports carry away."""
