"""The files that travel with a problem: the user's own, and arrays and frames in the form of files."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidProblemError

# What the readers look for beside a file. A world file's ending is made from the raster's own.
_SIDE_ENDINGS = (".dbf", ".cpg", ".prj", ".wld")
_APPENDED_ENDINGS = (".aux.xml", ".msk")

# Java holds a file in one buffer.
_LARGEST = 2**31 - 9


class Files:
    """Each file's path or content, by the name that the problem's JSON gives it."""

    def __init__(self) -> None:
        self.named: dict[str, Path | bytes] = {}

    def add_path(self, field: str, given: str | os.PathLike[str]) -> str:
        """Adds a file with its side files, and gives its name."""
        if re.match(r"[A-Za-z][A-Za-z0-9+.-]+://", os.fspath(given)):
            raise InvalidProblemError(field, f"{given} is a URL; download it, and give the file's name")
        path = Path(given).expanduser().absolute()
        if not path.is_file():
            fix = "it is a folder; name a file in it" if path.is_dir() else "there is no such file; check its name"
            raise InvalidProblemError(field, f"cannot read {path}: {fix}")
        group = {member.name: member for member in (path, *_side_files(path))}
        for member in group.values():
            if not os.access(member, os.R_OK):
                raise InvalidProblemError(field, f"cannot read {member}: permission denied; make it readable")
            _check_size(field, member.stat().st_size)
        return self._add(path.name, dict(group))

    def add_content(self, field: str, name: str, content: bytes) -> str:
        _check_size(field, len(content))
        return self._add(name, {name: content})

    def add_array(self, field: str, name: str, array: NDArray[Any]) -> str:
        """Adds an array in NumPy's own format, which keeps every bit."""
        content = io.BytesIO()
        np.save(content, array, allow_pickle=False)
        return self.add_content(field, f"{name}.npy", content.getvalue())

    def add_rows(self, field: str, name: str, rows: Iterable[Sequence[float | str]]) -> str:
        """Adds rows of numbers and text as CSV in UTF-8, with no header. Every digit is kept."""
        content = io.StringIO()
        csv.writer(content, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
        return self.add_content(field, f"{name}.csv", content.getvalue().encode())

    def _add(self, name: str, group: dict[str, Path | bytes]) -> str:
        """Side files are found by their stems, so a group whose stem another has is renamed as a whole."""
        taken = {_stem(other) for other in self.named}
        prefix, count = "", 1
        while _stem(prefix + _plain(name)) in taken:
            count += 1
            prefix = f"{count}-"
        self.named.update({prefix + _plain(member): content for member, content in group.items()})
        return prefix + _plain(name)

    def paths(self) -> list[Path]:
        return [content for content in self.named.values() if isinstance(content, Path)]


def _side_files(path: Path) -> list[Path]:
    unpacked = path.with_suffix("") if path.suffix.lower() == ".gz" else path
    suffix = unpacked.suffix.lower()
    endings = [*_SIDE_ENDINGS, f"{suffix}w", f"{suffix[:2]}{suffix[-1:]}w"]
    starts = [(unpacked.stem, ending) for ending in endings] + [(unpacked.name, ending) for ending in _APPENDED_ENDINGS]
    names = (start + spelling for start, ending in starts for spelling in (ending, ending.upper()))
    return [path.with_name(name) for name in names if os.path.isfile(path.with_name(name))]


def _plain(name: str) -> str:
    """Without the characters that servers read in different ways in a part's file name."""
    return re.sub(r"[^\w.()+ -]|^ | $", "_", name)


def _stem(name: str) -> str:
    return name.partition(".")[0].lower()


def _check_size(field: str, size: int) -> None:
    if size > _LARGEST:
        raise InvalidProblemError(field, f"takes {size:,} bytes, and the limit is 2 GB; crop it, or make it coarser")
