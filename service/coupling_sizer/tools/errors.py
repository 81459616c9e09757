"""What a caller can get wrong."""

from collections.abc import Mapping

_LONGEST_QUOTE = 60


def quoted(value: object) -> str:
    """A caller's value for a message: short, and with control characters spelt out."""
    text = repr(value[: _LONGEST_QUOTE + 1] if isinstance(value, str) else value)
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


class InvalidArguments(ValueError):
    """Arguments that cannot be used. `errors` holds a ``{"field", "message"}`` for each."""

    def __init__(self, messages: Mapping[str, str]) -> None:
        self.errors = [{"field": field, "message": text} for field, text in messages.items()]
        super().__init__("\n".join(f"{field}: {text}" for field, text in messages.items()))


class UnknownTool(LookupError):
    """No tool has this name. The message names those that exist."""
