"""The one exception that users of the package need to catch."""

from collections.abc import Collection


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and, where there is one, the remedy."""


class DomainError(InputError):
    """The function fails at some values of the inputs in `names`."""

    def __init__(self, message: str, names: Collection[str] = ()) -> None:
        super().__init__(message)
        self.names = names
