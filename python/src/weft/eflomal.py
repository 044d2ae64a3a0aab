"""The interface of eflomal (Östling and Tiedemann 2016), on Weft."""

import os
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Protocol

from weft import _engine
from weft._pairs import FilePath

__all__ = ["Aligner", "calculate_priors", "read_priors", "write_priors"]


class _Writable(Protocol):
    def write(self, text: str, /) -> object: ...


class Aligner:
    """Takes eflomal's settings, and needs none: Weft does not sample, and stems by itself."""

    def __init__(
        self,
        model: int = 3,
        score_model: int = 0,
        n_iterations: tuple[int, int, int] | None = None,
        n_samplers: int = 3,
        rel_iterations: float = 1.0,
        null_prior: float = 0.2,
        source_prefix_len: int = 0,
        source_suffix_len: int = 0,
        target_prefix_len: int = 0,
        target_suffix_len: int = 0,
    ) -> None:
        self.model = model
        self.score_model = score_model
        self.n_iterations = n_iterations
        self.n_samplers = n_samplers
        self.rel_iterations = rel_iterations
        self.null_prior = null_prior
        self.source_prefix_len = source_prefix_len
        self.source_suffix_len = source_suffix_len
        self.target_prefix_len = target_prefix_len
        self.target_suffix_len = target_suffix_len

    def align(
        self,
        src_input: Iterable[str],
        trg_input: Iterable[str],
        links_filename_fwd: FilePath | None = None,
        links_filename_rev: FilePath | None = None,
        scores_filename_fwd: FilePath | None = None,
        scores_filename_rev: FilePath | None = None,
        priors_input: Iterable[str] | None = None,
        quiet: bool = True,
        use_gdb: bool = False,
    ) -> None:
        """Learns from the lines, and writes one line for each into every file that is named.

        Links have the source first in both files. A score below 0 means a likely translation.
        """
        names = (links_filename_fwd, links_filename_rev, scores_filename_fwd, scores_filename_rev)
        outputs = {
            flag: name
            for flag, name in zip(("-f", "-r", "-F", "-R"), names, strict=True)
            if name is not None
        }
        for name in outputs.values():
            # It fails before the training, and changes nothing yet.
            if not os.path.exists(name) or os.path.isdir(name):
                open(name, "ab").close()
        with tempfile.TemporaryDirectory(prefix="weft-") as scratch:
            command = ["eflomal-align", *_spool(scratch, s=src_input, t=trg_input)]
            if isinstance(priors_input, str | os.PathLike):
                raise TypeError("the priors must be an iterable of lines, such as an open file")
            if priors_input is not None:
                with open(Path(scratch, "priors"), "w", encoding="utf-8", errors="replace") as out:
                    out.writelines(line.rstrip("\r\n") + "\n" for line in priors_input)
                command += ["-p", out.name]
            # A name such as /dev/stdout or /dev/fd/5 means something else to another process.
            copies = {flag: Path(scratch, f"output{n}") for n, flag in enumerate(outputs)}
            command += [str(word) for pair in copies.items() for word in pair]
            if outputs:
                _engine.run(command, not quiet, scratch, warns=not quiet)
            for flag, name in outputs.items():
                with open(copies[flag], "rb") as copy, open(name, "wb") as output:
                    shutil.copyfileobj(copy, output)


def calculate_priors(
    src_sentences: Iterable[str],
    trg_sentences: Iterable[str],
    fwd_alignments: Iterable[str],
    rev_alignments: Iterable[str],
) -> tuple[
    Counter[tuple[str, str]],
    Counter[int],
    Counter[int],
    Counter[tuple[str, int]],
    Counter[tuple[str, int]],
]:
    """Counts linked words, the jumps of each direction, and the fertilities of each."""
    with tempfile.TemporaryDirectory(prefix="weft-") as scratch:
        inputs = _spool(
            scratch, s=src_sentences, t=trg_sentences, f=fwd_alignments, r=rev_alignments
        )
        priors = Path(scratch, "priors")
        _engine.run(["eflomal-makepriors", *inputs, "-p", priors], False, scratch)
        with priors.open(encoding="utf-8") as lines:
            words, forward, reverse, sources, targets = read_priors(lines)
    return (
        Counter({(source, target): int(n) for source, target, n in words}),
        Counter({jump: int(n) for jump, n in forward.items()}),
        Counter({jump: int(n) for jump, n in reverse.items()}),
        Counter({(word, fertility): int(n) for word, fertility, n in sources}),
        Counter({(word, fertility): int(n) for word, fertility, n in targets}),
    )


def write_priors(
    priorsf: _Writable,
    priors_list: Mapping[tuple[str, str], float],
    hmmf_priors: Mapping[int, float],
    hmmr_priors: Mapping[int, float],
    ferf_priors: Mapping[tuple[str, int], float],
    ferr_priors: Mapping[tuple[str, int], float],
) -> None:
    """Writes what `calculate_priors` gave to an open file."""
    for (source, target), n in sorted(priors_list.items()):
        priorsf.write(f"LEX\t{source}\t{target}\t{n}\n")
    for kind, fertilities in (("FERF", ferf_priors), ("FERR", ferr_priors)):
        for (word, fertility), n in sorted(fertilities.items()):
            priorsf.write(f"{kind}\t{word}\t{fertility}\t{n}\n")
    for kind, jumps in (("HMMF", hmmf_priors), ("HMMR", hmmr_priors)):
        for jump, n in sorted(jumps.items()):
            priorsf.write(f"{kind}\t{jump}\t{n}\n")


def read_priors(
    priors_file: Iterable[str],
) -> tuple[
    list[tuple[str, str, float]],
    dict[int, float],
    dict[int, float],
    list[tuple[str, int, float]],
    list[tuple[str, int, float]],
]:
    """The lines of `LEX`, `HMMF`, `HMMR`, `FERF` and `FERR`, in that order."""
    words: list[tuple[str, str, float]] = []
    jumps: dict[str, dict[int, float]] = {"HMMF": {}, "HMMR": {}}
    fertilities: dict[str, list[tuple[str, int, float]]] = {"FERF": [], "FERR": []}
    for number, line in enumerate(priors_file, 1):
        try:
            match line.rstrip("\r\n").split("\t"):
                case ["LEX", source, target, n]:
                    words.append((source, target, float(n)))
                case ["HMMF" | "HMMR" as kind, jump, n]:
                    jumps[kind][int(jump)] = float(n)
                case ["FERF" | "FERR" as kind, word, fertility, n]:
                    fertilities[kind].append((word, int(fertility), float(n)))
                case _:
                    raise ValueError
        except ValueError:
            raise ValueError(
                f"line {number} of the priors is no LEX, HMMF, HMMR, FERF or FERR "
                f"with its fields between tabs: {line[:80]!r}"
            ) from None
    return words, jumps["HMMF"], jumps["HMMR"], fertilities["FERF"], fertilities["FERR"]


_NAMES = {"s": "source", "t": "target", "f": "forward", "r": "reverse"}


def _spool(folder: str, **inputs: Iterable[str]) -> list[str]:
    """Writes each input to a file, with a line for each item, and returns the flags for them."""
    flags, counts = [], {}
    for letter, lines in inputs.items():
        name = _NAMES[letter]
        with open(Path(folder, name), "w", encoding="utf-8", errors="replace") as out:
            counts[name] = sum(out.write(line) > 0 for line in _cleaned(name, lines))
        flags += ["-" + letter, out.name]
    if len(set(counts.values())) > 1:
        found = ", ".join(f"the {name} has {count}" for name, count in counts.items())
        raise ValueError(f"the inputs need the same number of lines: {found}")
    return flags


def _cleaned(name: str, lines: Iterable[str]) -> Iterator[str]:
    """The space in front keeps the first line from looking like the start of some binary format."""
    if isinstance(lines, str | bytes | os.PathLike):
        raise TypeError(f"the {name} must be an iterable of lines, such as an open file")
    return (" " + " ".join(line.split()) + "\n" for line in lines)
