"""What the core says to its user: English templates that the plugin translates."""

from __future__ import annotations

from collections.abc import Callable


class Message:
    """A sentence and the values for its `{fields}`, kept apart until the language is known."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def render(self, translate: Callable[[str], str] = str) -> str:
        values = {
            key: value.render(translate) if isinstance(value, Message) else value for key, value in self.values.items()
        }
        return translate(self.template).format(**values)

    def __str__(self) -> str:
        return self.render()


class GravMagError(Exception):
    """A job that cannot be done. The message names the cause and the cure."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.message = Message(template, **values)
        super().__init__(str(self.message))


class Cancelled(Exception):
    """Raised by a progress callback to stop the work."""
