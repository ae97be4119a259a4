"""Open files by their content: folders, archives, compression and text encodings."""

import codecs
import io
import lzma
import re
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple

from sumo_nets.compression import decompressed, peek
from sumo_nets.errors import InputError

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

SAMPLE_BYTES = 2**16
"""How much of a file shows whether it is UTF-8."""

TAR_MARK = slice(257, 262)
"""Where a tar archive says "ustar"."""

LARGEST_IN_MEMORY = 2**24
"""Bytes. A larger member of a tar archive is unpacked to a temporary file."""


class Source(NamedTuple):
    """One decompressed file. `packed` says that it came out of a folder or archive."""

    name: str
    stream: IO[bytes]
    packed: bool


@contextmanager
def reading(name: str | Path) -> Iterator[None]:
    """Turn the errors of a missing, cut or damaged file into an `InputError`."""
    try:
        yield
    except (FileNotFoundError, PermissionError, IsADirectoryError, NotADirectoryError) as error:
        raise InputError(f"Cannot read {name}: {error.strerror}. Check the path.") from None
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError) as error:
        raise InputError(f"{name} is damaged or cut short ({error}). Download or save it again.") from None


def as_text(stream: IO[bytes]) -> io.TextIOWrapper:
    """Decode Unicode, what XML declares, or else Windows-1252, which keeps any code page's digits."""
    sample = peek(stream, SAMPLE_BYTES)
    head = sample[:64]
    encoding = next((name for mark, name in BYTE_ORDER_MARKS.items() if head.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) // 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    encoding = encoding or _declared_encoding(head) or ("utf-8-sig" if _is_utf8(sample) else "cp1252")
    return io.TextIOWrapper(stream, encoding=encoding, errors="replace")


def _is_utf8(sample: bytes) -> bool:
    """A few damaged characters among sound ones do not make another encoding."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return sample.startswith(codecs.BOM_UTF8) or 2 * text.count("\ufffd") <= beyond_ascii


def _declared_encoding(head: bytes) -> str | None:
    declared = re.match(rb"(?i)<\?xml[^>]*encoding=.(windows-125\d|iso-8859-[1-9]\b|gbk|gb2312)", head)
    return declared[1].decode() if declared else None


def files_under(path: Path) -> list[Path]:
    """The path itself, or a folder's visible files at any depth."""
    if not path.is_dir():
        return [path]
    return sorted(
        file for file in path.rglob("*") if file.is_file() and _visible(file.relative_to(path).parts)
    )


def sources_in(file: Path, packed: bool) -> Iterator[Source]:
    """The file, or each member if it is an archive. A source is open only until the next one is asked for."""
    with reading(file), file.open("rb") as stream:
        yield from _unpack(str(file), stream if stream.seekable() else io.BytesIO(stream.read()), packed)


def _unpack(name: str, stream: IO[bytes], packed: bool) -> Iterator[Source]:
    if not peek(stream, 4).startswith((b"PK\x03\x04", b"PK\x05\x06")):
        stream = decompressed(stream)
        if peek(stream, TAR_MARK.stop)[TAR_MARK] == b"ustar":
            yield from _unpack_tar(name, stream)
        else:
            yield Source(name, stream, packed)
        return
    with zipfile.ZipFile(stream) as archive:
        members = sorted(archive.namelist())
        if "[Content_Types].xml" in members or "mimetype" in members:
            stream.seek(0)
            yield Source(name, stream, packed)  # An office document is one file, though stored as a zip.
            return
        for member in members:
            if not member.endswith("/") and _visible(PurePosixPath(member).parts):
                with _open_member(name, archive, member) as inner:
                    yield from _unpack(f"{name}/{member}", inner, packed=True)


def _unpack_tar(name: str, stream: IO[bytes]) -> Iterator[Source]:
    """Each member is copied out, since going back in a compressed archive means unpacking it anew."""
    with tarfile.open(fileobj=stream, mode="r:") as archive:
        for member in archive:
            if member.isfile() and _visible(PurePosixPath(member.name).parts):
                with SpooledTemporaryFile(LARGEST_IN_MEMORY) as copy:
                    shutil.copyfileobj(archive.extractfile(member) or io.BytesIO(), copy)
                    copy.seek(0)
                    yield from _unpack(f"{name}/{member.name}", copy, packed=True)
        if stream.tell() < archive.offset + tarfile.BLOCKSIZE:  # tarfile takes a cut for the end.
            raise tarfile.ReadError("the archive has no end")
    while stream.read(LARGEST_IN_MEMORY):  # The checksum of the compression stands last.
        pass


def _open_member(name: str, archive: zipfile.ZipFile, member: str) -> IO[bytes]:
    try:
        return archive.open(member)
    except (RuntimeError, NotImplementedError) as error:
        raise InputError(f"Cannot unpack {name} ({error}). Unpack it and give the folder.") from None


def _visible(parts: tuple[str, ...]) -> bool:
    return not any(part.startswith(".") or part == "__MACOSX" for part in parts)
