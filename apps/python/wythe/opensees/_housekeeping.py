"""The commands that concern the process, and change no answer."""

from __future__ import annotations

import sys
import time

from wythe.opensees._domain import Domain, command
from wythe.opensees._words import Words


class Housekeeping(Domain):
    _started: float | None = None

    @command
    def start(self, words: Words) -> None:
        """start(): starts the timer."""
        self._started = time.perf_counter()

    @command
    def stop(self, words: Words) -> None:
        """stop(): prints the time since start()."""
        if self._started is not None:
            print(f"{time.perf_counter() - self._started:g} s since start()", file=sys.stderr)

    @command
    def domainChange(self, words: Words) -> None:
        """domainChange(), initialize(), barrier(): Wythe needs none of them."""

    initialize = barrier = domainChange

    @command
    def setPrecision(self, words: Words) -> None:
        """setPrecision(n), setNumThreads(n), setMaxOpenFiles(n): Wythe picks its own."""
        words.integer("the number")

    setNumThreads = setMaxOpenFiles = setPrecision

    @command
    def getPID(self, words: Words) -> int:
        """getPID(): 0, since there is one process."""
        return 0

    @command
    def getNP(self, words: Words) -> int:
        """getNP(): 1, since there is one process."""
        return 1
