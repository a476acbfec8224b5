"""Solving through a gateway's HTTP API."""

from __future__ import annotations

import json
import os
import time
import urllib.error
import urllib.request
import uuid
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from ._errors import CatchmentError, InvalidProblemError, NoSuchFileError
from ._problem import Problem
from ._progress import Listener, Progress
from ._result import Result
from ._solver import Solver

# In seconds: for a state; for a large upload, or a partition that is still being drawn; and for a cancellation.
_TO_ANSWER = 60
_TO_TRANSFER = 1800
_TO_CANCEL = 5

# Long enough for a gateway or its broker to restart.
_PATIENCE = 120


class _HttpError(CatchmentError):
    """An answer that is no success. With no answer at all, the status is 0."""

    def __init__(self, message: str, status: int = 0, retry_after: int = 1) -> None:
        super().__init__(message)
        self.status = status
        self.retry_after = retry_after


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """The key goes only to the address that the user gave."""

    def redirect_request(self, *arguments: Any) -> None:
        return None


class Client(Solver):
    """Solves through a gateway, such as the one that `catchment serve` starts. Only `Result.locate` needs Java here.

    Args:
        url: Such as `http://localhost:8080`.
        api_key: The gateway's key, if it needs one. Default: the environment's `CATCHMENT_API_KEY`.
    """

    def __init__(self, url: str, api_key: str | None = None) -> None:
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise InvalidProblemError("url", f'is "{url}"; give an address such as http://localhost:8080')
        self.url = url.rstrip("/")
        key = (api_key or os.environ.get("CATCHMENT_API_KEY") or "").strip()
        self._headers = {"Authorization": f"Bearer {key}"} if key else {}
        self._opener = urllib.request.build_opener(_NoRedirects)
        self._has_answered = False

    def __repr__(self) -> str:
        return f"Client({self.url!r})"

    def result(self, id: str) -> Result:
        """The result of a problem that the gateway has solved, by its id."""
        return self._result(f"/v1/problems/{quote(id, safe='')}", [])

    def _solve(self, problem: Problem, listener: Listener) -> Result:
        # Under an id of our own, it is harmless to submit again.
        path = f"/v1/problems/{uuid.uuid4()}"
        try:
            self._patiently("PUT", path, _TO_TRANSFER, problem)
            state = self._follow(path, listener)
        except CatchmentError:
            raise
        except BaseException:
            with suppress(CatchmentError):
                self._send("POST", f"{path}/cancel", _TO_CANCEL)
            raise
        if state["state"] != "succeeded":
            error = state.get("error") or {}
            if error.get("field"):
                raise _invalid(error["field"], error["message"])
            raise CatchmentError(f"problem {state['id']} {state['state']}: {error.get('message', 'it has no result')}")
        return self._result(path, problem.files.paths())

    def _follow(self, path: str, listener: Listener) -> dict[str, Any]:
        while True:
            state = _object(self._patiently("GET", f"{path}?wait=1", _TO_ANSWER))
            if "state" not in state:
                raise CatchmentError(f"{self.url} does not answer as a Catchment gateway; check the address")
            bounds = state.get("bounds") or {}
            lower, upper = (float(bounds["lower"]), float(bounds["upper"])) if bounds else (None, None)
            listener(Progress(state.get("level") or 0, lower, upper))
            if state["state"] in ("succeeded", "failed", "cancelled"):
                return state

    def _result(self, path: str, inputs: list[Path]) -> Result:
        def fetch(name: str) -> bytes:
            try:
                return self._patiently("GET", f"{path}/{quote(name, safe='')}", _TO_TRANSFER)
            except _HttpError as error:
                if error.status != 404:
                    raise
                # A problem that has expired is a failure, and not a result with fewer files.
                self._patiently("GET", path, _TO_ANSWER)
                raise NoSuchFileError(str(error)) from None

        return Result(fetch("result"), fetch, inputs)

    def _patiently(self, method: str, path: str, timeout: float, problem: Problem | None = None) -> bytes:
        """Waits out a busy or restarting gateway. One that has never answered is more likely a wrong address."""
        deadline = time.monotonic() + _PATIENCE
        while True:
            try:
                return self._send(method, path, timeout, problem)
            except _HttpError as error:
                may_pass = error.status in (429, 502, 503, 504) or (error.status == 0 and self._has_answered)
                if not may_pass or time.monotonic() + error.retry_after > deadline:
                    raise
                time.sleep(error.retry_after)

    def _send(self, method: str, path: str, timeout: float, problem: Problem | None = None) -> bytes:
        request = urllib.request.Request(self.url + path, headers=self._headers, method=method)
        if problem is not None:
            boundary = uuid.uuid4().hex
            request.data = _multipart(problem, boundary)
            request.add_header("Content-Type", f"multipart/form-data; boundary={boundary}")
        try:
            with self._opener.open(request, timeout=timeout) as response:
                self._has_answered = True
                return bytes(response.read())
        except urllib.error.HTTPError as error:
            with error:
                raise self._refusal(error) from None
        except (OSError, HTTPException) as error:
            why = getattr(error, "reason", error)
            raise _HttpError(
                f'cannot reach {self.url}: {why}; check the address, and that "catchment serve" is running'
            ) from None

    def _refusal(self, error: urllib.error.HTTPError) -> CatchmentError:
        body = _object(error.read())
        if error.code == 400 and "detail" in body:
            return _invalid(body.get("field") or "problem", body["detail"])
        if error.code == 401:
            fault = "refused the API key" if self._headers else "needs an API key"
            return _HttpError(f"{self.url} {fault}; give the right one as api_key or in CATCHMENT_API_KEY", 401)
        wait = error.headers.get("Retry-After", "")
        message = body.get("detail", f"{self.url} answered with HTTP status {error.code}; check the address")
        return _HttpError(message, error.code, max(1, int(wait)) if wait.isdecimal() else 1)


def _invalid(field: str, message: str) -> InvalidProblemError:
    return InvalidProblemError(field, message.removeprefix(f"{field}: "))


def _object(body: bytes) -> dict[str, Any]:
    """The JSON object in an answer, or an empty one if it holds something else."""
    try:
        parsed = json.loads(body)
    except ValueError:
        return {}
    return parsed if isinstance(parsed, dict) else {}


def _multipart(problem: Problem, boundary: str) -> bytes:
    """A multipart/form-data body (RFC 7578), for which the standard library has no writer."""
    parts = [("problem", "problem", problem.text), *(("file", *file) for file in problem.files.named.items())]
    pieces = []
    for part, name, content in parts:
        head = f'--{boundary}\r\nContent-Disposition: form-data; name="{part}"; filename="{name}"\r\n'
        head += "Content-Type: application/octet-stream\r\n\r\n"
        pieces += [head.encode(), content.read_bytes() if isinstance(content, Path) else content, b"\r\n"]
    return b"".join([*pieces, f"--{boundary}--\r\n".encode()])
