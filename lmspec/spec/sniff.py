"""Telling a spec from the other YAML files in a folder."""

import re

from lmspec.findings import SpecError
from lmspec.spec import tree
from lmspec.text import decode

YAML_SUFFIXES = (".yaml", ".yml")

_KEYS_OF_AN_AXIS = ("guide:", "layout:", "motion:", "factors:")
_FLAGS = re.MULTILINE | re.IGNORECASE
# `lmspec:` with a section under it is a CI job of that name.
_TOP_LEVEL_KEY = re.compile(r"""^["']?(?:lmspec["']? *:[ \t]*[^\s#&{]|axes["']? *:)""", _FLAGS)
_VERSION_ANYWHERE = re.compile(
    r"""(?:^|[{,])[ \t\u00a0]*["']?lmspec["']? *: *["']?\d+["']? *(?:$|[,}#])""", _FLAGS
)


def is_spec(data: bytes) -> bool:
    """True for a top-level `lmspec` or `axes`, or a bare axis, whether or not it parses."""
    text = decode(data)
    if _TOP_LEVEL_KEY.search(text):
        return True
    if all(key in text and re.search(f"^ *{key}", text, re.MULTILINE) for key in _KEYS_OF_AN_AXIS):
        return True
    if not re.search("lmspec|axes", text, re.IGNORECASE):
        return False
    try:
        top = tree.parse(text, "").data
    except SpecError:
        return bool(_VERSION_ANYWHERE.search(text))
    return isinstance(top, dict) and ("axes" in top or isinstance(top.get("lmspec"), str))
