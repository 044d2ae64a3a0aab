"""Keeps the engine's cores busy with a stream of pairs, in bounded memory."""

import time
from collections import deque
from collections.abc import Callable, Iterator

from weft import _java
from weft._engine import Engine
from weft._pairs import Pair
from weft._progress import Progress
from weft._result import Result

# Batches start small, so that the first result is early and a few pairs still use every core.
FIRST_PAIRS = 4
MOST_PAIRS = 256
MOST_CHARS = 100_000
BATCHES_PER_CORE = 3


def in_batches(
    engine: Engine,
    send: Callable[[list[Pair]], int],
    pairs: Iterator[Pair],
    progress: Progress,
) -> Iterator[Result]:
    """If `pairs` raises, the results of those before come first."""
    faults: list[Exception] = []
    batches = _batches(pairs, faults)
    sent: deque[tuple[int, list[Pair]]] = deque()
    window = BATCHES_PER_CORE * _java.cores()
    done, started = 0, time.monotonic()
    try:
        while True:
            while len(sent) < window and (batch := next(batches, None)):
                sent.append((send(batch), batch))
            if not sent:
                break
            number, batch = sent.popleft()
            yield from map(Result, batch, engine.receive(number, progress))
            done += len(batch)
            rate = done / max(time.monotonic() - started, 1e-3)
            progress.show(f"aligning {done:,}  {rate:,.0f} pairs/s")
    finally:
        for number, _ in sent:
            engine.forget(number)
    if faults:
        raise faults[0]


def _batches(pairs: Iterator[Pair], faults: list[Exception]) -> Iterator[list[Pair]]:
    batch: list[Pair] = []
    size, chars = FIRST_PAIRS, 0
    try:
        for pair in pairs:
            batch.append(pair)
            chars += len(pair[0]) + len(pair[1])
            if len(batch) == size or chars >= MOST_CHARS:
                yield batch
                batch, chars, size = [], 0, min(size + size // 2, MOST_PAIRS)
    except Exception as fault:
        faults.append(fault)
    if batch:
        yield batch
