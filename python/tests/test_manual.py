"""The examples of the manual, as they are printed, with the real tools that they name."""

import json
import re
import shutil
from pathlib import Path

import pytest
import sentencepiece
from conftest import PROJECT, read_lines, run, write_lines


def blocks(page):
    text = (PROJECT / "docs" / page).read_text("utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def block(page, word):
    [found] = [text for _, text in blocks(page) if word in text]
    return found


@pytest.fixture
def crawl(pairs):
    return [*pairs, *((pairs[n][0], pairs[n + 100][1]) for n in range(20))]


def assert_is_cleaned(kept, pairs):
    assert len(set(kept) & set(pairs)) > 0.85 * len(pairs)
    assert len(set(kept) - set(pairs)) <= 4


def test_the_python_examples_print_what_the_page_says(broker, capsys):
    shutil.copytree(PROJECT / "examples", "examples")
    names = {}
    for kind, text in blocks("python.md"):
        if kind == "python":
            assert capsys.readouterr().out == ""
            exec(text.replace("localhost:9092", broker), names)
        elif kind == "text":
            assert capsys.readouterr().out == text
    assert "record" in names


@pytest.mark.parametrize("more", ["", ", model: m"])
def test_opusfilter_loads_the_filter(crawl, pairs, saved, more):
    shutil.copytree(saved, "m")
    for name, lines in zip(
        ("crawl.en", "crawl.de"), zip(*crawl, ("", ""), strict=True), strict=True
    ):
        write_lines(name, lines)
    Path("steps.yaml").write_text(block("python.md", "WeftFilter").replace("0.5", "0.5" + more))

    run("opusfilter", "steps.yaml")

    assert_is_cleaned(list(zip(read_lines("clean.en"), read_lines("clean.de"), strict=True)), pairs)


@pytest.mark.parametrize("has_model", [False, True])
def test_opuscleaner_runs_the_definition(crawl, pairs, has_model, tmp_path):
    exec(block("python.md", "weft_score.json"), {})
    write_lines("crawl.tsv", map("\t".join, crawl))
    folder = tmp_path / "a model"
    if has_model:
        run("weft", "train", "-i", "crawl.tsv", "--tokenize", "--model", folder)
    parameters = {"THRESHOLD": 0.5, "MODEL": str(folder) if has_model else ""}
    step = {"filter": "weft_score", "parameters": parameters, "language": None}
    Path("steps.json").write_text(json.dumps({"version": 1, "files": [], "filters": [step]}))

    kept = run("opuscleaner-clean", "--input", "crawl.tsv", "steps.json", "en", "de")

    assert_is_cleaned([tuple(line.split("\t")) for line in kept.splitlines()], pairs)


def test_the_recipe_for_marian_stays_within_the_pieces(pairs):
    for name, lines in zip(("train.en", "train.de"), zip(*pairs, strict=True), strict=True):
        write_lines(name, (line.replace(" .", ".") + " [1|2]" for line in lines))
    sentencepiece.SentencePieceTrainer.train(
        input="train.en,train.de",
        model_prefix="vocab",
        vocab_size=300,
        character_coverage=1,
        minloglevel=2,
    )
    shutil.copy("vocab.model", "vocab.spm")

    exec(block("recipes.md", "import sentencepiece"), {})
    run("sh", "-ec", block("recipes.md", "--shortlist"))

    vocabulary = {line.split("\t")[0] for line in read_lines("vocab.vocab")}
    rows = [line.split(" ") for line in read_lines("lex.s2t")]
    assert {word for row in rows for word in row[:2]} <= vocabulary
    assert any("[" in target and "[" in source for target, source, _ in rows)
    files = map(read_lines, ("train.spm.en", "train.spm.de", "train.links"))
    for source, target, links in zip(*files, strict=True):
        ends = [max(int(link.split("-")[side]) for link in links.split()) for side in (0, 1)]
        assert ends == [len(source.split()) - 1, len(target.split()) - 1]
