"""Read a numpydoc docstring, and set its text as Markdown."""

import inspect
import re
import textwrap
from collections.abc import Iterator

import gppm

CLASSES = "|".join(name for name in gppm.__all__ if name[0].isupper())


def plain(text: str) -> str:
    """Text as Markdown. Strings and our classes become code, and δ_k and t^d get their scripts."""
    parts = re.split(r"(`+[^`]+`+|\$[^$]+\$)", text)
    for i, part in list(enumerate(parts))[::2]:
        part = re.sub(r"[*_\[\]^~\\]", r"\\\g<0>", part).replace("<", "&lt;")
        part = re.sub(r"(?<=[α-ω])\\_(?:[{(](.+?)[})]|(\w+))", r"<sub>\1\2</sub>", part)
        part = re.sub(r"\\\^(?:\{(.+?)\}|([−-]?\w+))", r"<sup>\1\2</sup>", part)
        parts[i] = re.sub(rf'"\w+"|(?<![.\w])(?:{CLASSES})\b(?!\()', r"`\g<0>`", part)
    return "".join(parts)


def prose(text: str) -> str:
    """Paragraphs, lists and examples."""
    text = re.sub(r"^(?!>>>)(.*:)\n(?=>>>)", r"\1\n\n", text, flags=re.MULTILINE)
    blocks = []
    for block in filter(str.strip, text.strip("\n").split("\n\n")):
        if block.startswith((">>>", " ")):
            language = "python" if block.startswith(">>>") else "text"
            blocks.append(f"```{language}\n{textwrap.dedent(block)}\n```")
        else:
            blocks.append(plain(re.sub(r"^\* ", "- ", block, flags=re.MULTILINE)))
    return "\n\n".join(blocks).replace("\n```\n\n```python\n", "\n\n")


def items(section: str) -> Iterator[tuple[str, str, str]]:
    """The name, type and description of each item in a section such as Parameters."""
    for head, body in re.findall(r"^(\S.*)((?:\n(?: .*)?$)*)", section, re.MULTILINE):
        name, _, kind = head.partition(" : ")
        yield name, f"*{plain(kind)}*" if kind else "", prose(textwrap.dedent(body))


def sections(thing: object) -> tuple[str, dict[str, str]]:
    """A docstring's opening text, and its sections by title."""
    text = inspect.getdoc(thing) or ""
    lead, *parts = re.split(r"^(\w[\w ]+)\n-{3,}\n", text, flags=re.MULTILINE)
    return lead, dict(zip(parts[::2], parts[1::2]))
