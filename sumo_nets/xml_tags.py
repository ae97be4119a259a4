"""Stream the tags of a SUMO input file as SUMO reads it: gzipped or not, with the files that it includes."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple
from xml.etree.ElementTree import ParseError
from xml.parsers import expat

from sumo_nets.compression import GZIP, decompressed
from sumo_nets.errors import InputError

CHUNK = 1 << 16
DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
MALFORMED = (expat.ExpatError, ParseError, EOFError, zlib.error, gzip.BadGzipFile, UnicodeError, LookupError)


class Tag(NamedTuple):
    """A start tag, and where it stands."""

    name: str
    attributes: dict[str, str]
    path: Path
    line: int


def start_tags(path: Path, within: tuple[Path, ...] = ()) -> Iterator[Tag]:
    """All start tags in the order of reading. `within` are the files that include this one."""
    if path.resolve() in within:
        raise InputError(f"{path} includes itself. Remove that <include>.")
    for tag in _own_tags(path):
        if tag.name == "include" and "href" in tag.attributes:
            yield from start_tags(path.parent / tag.attributes["href"], (*within, path.resolve()))
        else:
            yield tag


def _own_tags(path: Path) -> Iterator[Tag]:
    parser, tags = expat.ParserCreate(), list[Tag]()
    parser.StartElementHandler = lambda name, attributes: tags.append(
        Tag(name, attributes, path, parser.CurrentLineNumber)
    )
    with opened_xml(path) as stream:
        while chunk := stream.read(CHUNK):
            parser.Parse(chunk)
            yield from tags
            tags.clear()
        parser.Parse(b"", True)
        yield from tags


@contextmanager
def opened_xml(path: Path) -> Iterator[IO[Any]]:
    """A stream for an XML parser. What goes wrong in reading or parsing it raises `InputError`."""
    try:
        with path.open("rb") as raw:
            stream: Any = decompressed(raw, GZIP)
            # The parser itself knows no encoding with several bytes a character but Unicode's.
            declared = DECLARED_ENCODING.match(stream.peek(200))
            yield io.TextIOWrapper(stream, declared[1].decode()) if declared else stream
    except MALFORMED as error:
        raise InputError(f"{path} is not well-formed XML: {error}. Restore or regenerate the file.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
