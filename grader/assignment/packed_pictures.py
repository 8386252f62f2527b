"""The pictures inside a copy of an assignment, which must stand alone.

    pictures:
      figure.png: iVBORw0KGgo...

Only those that the copy's own texts show are packed, so a rubric's picture is in no handout.
"""

from __future__ import annotations

import base64
from collections.abc import Iterator
from urllib.parse import unquote

from grader.errors import fault
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Table, Text, Tree
from grader.typesetting.rich_text import may_show_picture
from grader.wording import quote


def pack_pictures(copy: object, files: dict[str, bytes]) -> dict[str, str]:
    """`copy` is the mappings and lists that will be written. Return its `pictures`."""
    packed = {}
    for text in filter(may_show_picture, _texts_in(copy)):
        from grader.typesetting.parsing import parse
        from grader.typesetting.pictures import picture_names

        for written in picture_names(parse(text.strip(), "")):
            for name in dict.fromkeys([written, unquote(written)]):
                path = name.replace("\\", "/")
                if path in files:
                    packed[path] = base64.b64encode(files[path]).decode()
    return packed


def _texts_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts_in(item)


def packed_picture(assignment: Tree, name: str) -> bytes | None:
    pictures = child(assignment, "pictures")
    packed = pictures.get(Text(name)) if isinstance(pictures, Table) else None
    if not isinstance(packed, Text):
        return None
    try:
        return base64.b64decode(packed)
    except ValueError:
        raise fault("bad-picture", f"The picture {quote(name)} is damaged.", packed.line) from None
