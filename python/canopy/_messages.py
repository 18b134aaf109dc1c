"""Messages, and the errors that carry one."""

import re
from dataclasses import dataclass, field
from typing import Optional

from . import _core


@dataclass(frozen=True)
class Message:
    """Something that the user should know. A code keeps its meaning, while texts may change."""

    code: str
    severity: str  # "note", "warning" or "error"
    text: str
    setting: Optional[str] = None  # The keyword concerned.
    place: Optional[tuple[float, float]] = None  # In the map's frame.
    values: dict[str, float] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.text


class Error(Exception):
    """A failure that the user can do something about. Its `message` says what."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class InputError(Error, ValueError):
    """A file, a setting or a map cannot be used."""


class NoPlanError(Error):
    """The input is sound, but no plan of the kind that was asked for was found."""


class WriteError(Error, OSError):
    """A file could not be written. Whatever stood at its path is unchanged."""


def keyword_of(key: str) -> str:
    return key.replace("-", "_")


def in_keywords(marked_text: str) -> str:
    """A text with its settings, which are marked as ⟨key⟩ or ⟨key value⟩, as Python's keywords."""
    return re.sub("⟨([^ ⟩]*) ?([^⟩]*)⟩",
                  lambda named: f"`{keyword_of(named[1])}{'=' if named[2] else ''}{named[2]}`", marked_text)


def message_of(own: _core.Message) -> Message:
    return Message(own.code, ("note", "warning", "error")[own.severity], in_keywords(own.marked_text),
                   keyword_of(own.setting) or None, (own.place[0], own.place[1]) if own.place else None, own.values)
