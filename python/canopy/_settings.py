"""Python's keywords, from the table of settings."""

import inspect
import os
from collections.abc import Callable, Iterable
from numbers import Number
from typing import Any, TypeVar, Union

from . import _core
from ._messages import in_keywords, keyword_of

LOAD, SOLVE, REPLAN, EXPORT = range(4)
FilePath = Union[str, "os.PathLike[str]"]
Function = TypeVar("Function", bound=Callable[..., Any])


def _is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def _text_of(value: Any) -> str:
    if _is_several(value):
        # Without the space, the comma between two whole lengths would be a decimal one.
        return ("," if any(isinstance(part, (str, os.PathLike)) for part in value) else ", ").join(map(_text_of, value))
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    return str(value).lower()


def _values_of(setting: _core.SettingInfo, value: Any) -> list[Any]:
    """A repeatable setting takes a list of values, or one alone, which may itself be a pair."""
    if not setting.is_repeatable or not _is_several(value):
        return [value]
    values = list(value)
    is_one_pair = "," in setting.form and any(isinstance(part, Number) for part in values)
    return [values] if is_one_pair else values


def pairs_of(operation: int, keywords: dict[str, Any]) -> list[tuple[str, str]]:
    """Keys and texts for the library, which names the unknown ones. `None` leaves a setting at its default."""
    known = {setting.key: setting for setting in _core.settings_for(operation)}
    pairs: list[tuple[str, str]] = []
    for keyword, value in keywords.items():
        key = keyword.replace("_", "-")
        if value is not None:
            pairs += [(key, _text_of(one)) for one in (_values_of(known[key], value) if key in known else [value])]
    return pairs


def takes_settings(operation: int) -> Callable[[Function], Function]:
    """Lists an operation's keywords in a function's docstring, and in its signature for completion."""

    def describe(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = [one for one in signature.parameters.values() if one.kind != one.VAR_KEYWORD]
        lines = [inspect.cleandoc(function.__doc__ or ""), "", "Settings:"]
        for setting in _core.settings_for(operation):
            keyword = keyword_of(setting.key)
            if keyword not in signature.parameters:
                parameters.append(inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=None))
                lines.append(f"    {keyword}={setting.form or True}: {in_keywords(setting.help)}")
        function.__doc__ = "\n".join(lines)
        setattr(function, "__signature__", signature.replace(parameters=parameters))
        return function

    return describe
