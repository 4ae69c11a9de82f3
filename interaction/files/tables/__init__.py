"""Tables of scores, however they are laid out."""
