import io
import sys
import tempfile
from collections import Counter

import pytest
from conftest import read_lines, write_lines
from opusfilter import word_alignment

import weft
import weft.eflomal as eflomal

ODD = [
    ("", ""),
    ("the dog", " "),
    ("the\u00a0dog\x1c|||\u2028sleeps\n", "der\tHund\r||| \u3000schläft\r\n"),
    ("x " * 1024, "y"),
    ("the dog\0", "der \ud800 Hund"),
]


def test_every_line_has_one_in_each_file_that_the_caller_holds_open(pairs):
    sources, targets = zip(*ODD, *pairs, strict=True)
    files = [tempfile.NamedTemporaryFile("w+") for _ in range(4)]  # noqa: SIM115

    eflomal.Aligner(model=3).align(iter(sources), iter(targets), *(file.name for file in files))

    forward, reverse, scores, again = ([line.rstrip("\n") for line in file] for file in files)
    assert len(forward) == len(reverse) == len(scores) == len(sources)
    assert forward[:4] == reverse[:4] == ["", "", "0-0 1-1 2-2 3-3", ""]
    # We have bought a new car . ||| Wir haben ein neues Auto gekauft .
    assert "2-5" in forward[7].split() and "2-5" in reverse[7].split()
    assert scores == again and float(scores[0]) > 0 > float(scores[7])


def test_each_direction_links_a_word_once_and_joined_they_are_weft(pairs):
    eflomal.Aligner().align(*zip(*pairs, strict=True), "forward", "reverse")

    both = list(zip(read_lines("forward"), read_lines("reverse"), strict=True))
    for directions in both:
        for side, line in zip((1, 0), directions, strict=True):
            words = [link.split("-")[side] for link in line.split()]
            assert len(words) == len(set(words))
    own = weft.train(pairs).align_all(pairs)
    assert weft.evaluate([weft.symmetrize(*directions) for directions in both], own).aer < 0.01


def test_no_lines_give_empty_files_and_unequal_ones_an_error():
    write_lines("out", ["old"])

    with pytest.raises(ValueError, match="source has 2, the target has 1"):
        eflomal.Aligner().align(["a", "b"], ["c"], "out")
    assert read_lines("out") == ["old"]
    eflomal.Aligner().align([], [], "out")
    assert read_lines("out") == []


def test_priors_are_counted_written_read_and_decide():
    counts = eflomal.calculate_priors(["a b"] * 9, ["x y"] * 9, ["0-1 1-0"] * 9, ["0-1"] * 9)
    file = io.StringIO()
    eflomal.write_priors(file, *counts)
    lines = file.getvalue().splitlines(keepends=True)

    assert counts[0] == Counter({("a", "y"): 9, ("b", "x"): 9})
    assert counts[1] == Counter({2: 18, -1: 9})
    assert eflomal.read_priors(lines)[0] == [("a", "y", 9.0), ("b", "x", 9.0)]
    for priors, links in ((None, "0-0 1-1"), (lines, "1-0 0-1")):
        eflomal.Aligner().align(["a b"], ["x y"], "out", priors_input=priors)
        assert read_lines("out") == [links]
    with pytest.raises(weft.WeftError, match="priors.*expected LEX"):
        eflomal.Aligner().align(["a"], ["x"], "out", priors_input=["a x 1"])


def test_opusfilter_runs_on_it(pairs, monkeypatch):
    monkeypatch.setitem(sys.modules, "eflomal", eflomal)
    for name, lines in zip(("en", "de"), zip(*pairs, strict=True), strict=True):
        write_lines(name, lines)
    wrong = [(pairs[n][0], pairs[n + 100][1]) for n in range(20)]

    word_alignment.make_priors("en", "de", "priors", score_file="scores")
    kept = set(word_alignment.WordAlignFilter(priors="priors").filter(pairs[20:] + wrong))

    assert any(line.startswith("LEX\tdog\tHund\t") for line in read_lines("priors"))
    assert len(read_lines("scores")) == len(pairs)
    assert len(kept & set(pairs)) > 0.85 * 221 and len(kept & set(wrong)) <= 4
