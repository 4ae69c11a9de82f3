"""The one exception that users of the package need to catch."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and, where there is one, the remedy."""
