"""The one child JVM. `dev.catchment.bridge.Bridge` is the other end, and describes the protocol."""

from __future__ import annotations

import atexit
import itertools
import os
import queue
import re
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

from ._errors import CatchmentError, InvalidProblemError, NoSuchFileError
from ._progress import Listener, Progress

_LIB = Path(__file__).with_name("lib")
_OPTIONS = [
    "-XX:MaxRAMPercentage=60",
    "-XX:-UsePerfData",
    # Standard output carries the replies, and nothing else.
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "-Djava.awt.headless=true",
]
_INSTALL = "Install Java 17 or later, or point JAVA_HOME at it."


class _Message(NamedTuple):
    call: int
    verb: str
    parts: Sequence[bytes]


class Call:
    """A request. The JVM works on it, and keeps what came of it, until `forget` or until this object goes."""

    def __init__(self, jvm: Jvm, number: int) -> None:
        self.jvm = jvm
        self.number = number
        self.replies: queue.SimpleQueue[_Message] = queue.SimpleQueue()
        self.answer = b""
        self.forget = weakref.finalize(self, jvm.outbox.put, _Message(number, "forget", ()))

    def follow_up(self, verb: str, part: bytes) -> bytes:
        """Asks about what this call keeps."""
        return self.jvm.call(verb, [str(self.number).encode(), part]).answer


class Jvm:
    """Only two threads of its own touch the pipes, so Ctrl-C never cuts a message in half."""

    def __init__(self) -> None:
        self.outbox: queue.SimpleQueue[_Message | None] = queue.SimpleQueue()
        self._numbers = itertools.count(1)
        self._calls: weakref.WeakValueDictionary[int, Call] = weakref.WeakValueDictionary()
        self._ending: str | None = None
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        # In a group of its own, it does not get the terminal's Ctrl-C, and so keeps the earlier results.
        self.process = subprocess.Popen(
            _command(),
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        threading.Thread(target=self._write, args=[self.process.stdin], name="catchment requests", daemon=True).start()
        threading.Thread(target=self._read, args=[self.process.stdout], name="catchment replies", daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._ending is None and self.process.poll() is None

    def call(self, verb: str, parts: Sequence[bytes], listener: Listener = lambda progress: None) -> Call:
        """Waits for a request's answer. Whatever ends the wait early also stops the work."""
        call = Call(self, next(self._numbers))
        self._calls[call.number] = call
        try:
            self.outbox.put(_Message(call.number, verb, parts))
            call.answer = self._await(call, listener)
        except BaseException:
            call.forget()
            raise
        return call

    def _await(self, call: Call, listener: Listener) -> bytes:
        progress = Progress()
        while True:
            try:
                _, verb, parts = call.replies.get(timeout=1 if self._ending is None else 0)
            except queue.Empty:
                if self._ending is not None:
                    raise CatchmentError(self._ending) from None
                verb, parts = "waiting", ()
            if verb == "done":
                return parts[0]
            if verb == "invalid":
                raise InvalidProblemError(parts[0].decode(), parts[1].decode())
            if verb in ("absent", "failed"):
                raise (NoSuchFileError if verb == "absent" else CatchmentError)(parts[0].decode())
            if verb == "progress":
                lower, upper = map(float, parts[1:]) if parts[1:] else (progress.lower, progress.upper)
                progress = Progress(int(parts[0]), lower, upper)
            listener(progress)

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while message := self.outbox.get():
                verb = message.verb.encode()
                _write_all(pipe, struct.pack(f">iH{len(verb)}si", message.call, len(verb), verb, len(message.parts)))
                for part in message.parts:
                    _write_all(pipe, struct.pack(">i", len(part)))
                    _write_all(pipe, part)

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(EOFError, OSError, ValueError), pipe:
            while True:
                self._deliver(_read_message(pipe))
        self.outbox.put(None)
        status = self.process.wait()
        with self._errors as errors:
            errors.seek(0)
            said = errors.read().decode(errors="replace").strip()[-2000:]
        if "UnsupportedClassVersionError" in said or "Unrecognized option: -Xlog" in said:
            self._ending = f"{_java()} is too old. {_INSTALL}"
        else:
            self._ending = f"The solver's JVM has ended with status {status}; solve again. {said}".strip()

    def _deliver(self, reply: _Message) -> None:
        if call := self._calls.get(reply.call):
            call.replies.put(reply)

    def close(self) -> None:
        """The JVM ends when its input does, which also holds if Python is killed."""
        self.outbox.put(None)
        try:
            self.process.wait(timeout=2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def disown(self) -> None:
        """After a fork. The pipes are the parent's, and this process's copies would keep the JVM alive."""
        self._ending = "This result's files are with the process that solved it; ask for them there."
        for pipe in (self.process.stdin, self.process.stdout):
            if pipe is not None:
                pipe.close()


def _write_all(pipe: IO[bytes], content: bytes) -> None:
    rest = memoryview(content)
    while rest:
        rest = rest[pipe.write(rest) :]


def _read_exactly(pipe: IO[bytes], size: int) -> bytes:
    pieces = []
    while size > 0:
        piece = pipe.read(min(size, 1 << 16))
        if not piece:
            raise EOFError
        pieces.append(piece)
        size -= len(piece)
    return b"".join(pieces)


def _read_message(pipe: IO[bytes]) -> _Message:
    def number(size: int) -> int:
        return int.from_bytes(_read_exactly(pipe, size), "big")

    call = number(4)
    verb = _read_exactly(pipe, number(2)).decode()
    return _Message(call, verb, [_read_exactly(pipe, number(4)) for _ in range(number(4))])


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        fault = f"JAVA_HOME is {home}, which has no bin/java" if home else "Java was not found"
        raise CatchmentError(f"{fault}. {_INSTALL}")
    return java


def _command() -> list[str]:
    if not _LIB.is_dir():
        raise CatchmentError(f"The solver's jars are not in {_LIB}. Install the package with pip, which builds them.")
    chosen = " ".join(os.environ.get(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
    collector = [] if re.search(r"\+Use\w+GC", chosen) else ["-XX:+UseParallelGC"]
    own = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix")
    return [_java(), *_OPTIONS, *collector, *own, "-cp", str(_LIB / "*"), "dev.catchment.bridge.Bridge"]


_lock = threading.Lock()
_current: Jvm | None = None


def jvm() -> Jvm:
    """The JVM, which is started on first use, and again if it has ended."""
    global _current
    with _lock:
        if _current is None or not _current.alive:
            _current = Jvm()
        return _current


@atexit.register
def _close() -> None:
    if _current is not None:
        _current.close()


def _after_fork() -> None:
    global _current, _lock
    if _current is not None:
        _current.disown()
    _current, _lock = None, threading.Lock()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
