import itertools
import json
import logging
import pickle
import re
from xml.etree import ElementTree

import pytest
from conftest import PROJECT, SAMPLE, run

import weft


def test_a_model_from_pairs_is_that_of_the_command(model):
    run("weft", "train", "-i", SAMPLE, "--source-lang", "en", "--target-lang", "de", "--model", "m")

    assert weft.load("m").version == model.version
    assert weft.train(SAMPLE, source_lang="en", target_lang="de").version == model.version
    assert (model.source_lang, model.target_lang) == ("en", "de")


def test_align_all_gives_the_results_of_the_command_in_order(model, saved, pairs):
    printed = run("weft", "align", "-i", SAMPLE, "--model", saved, "--output-format", "jsonl")
    records = [json.loads(line) for line in printed.splitlines()]

    for result, record in zip(model.align_all(pairs * 5), records * 5, strict=True):
        assert result.links == [(link["source"], link["target"]) for link in record["links"]]
        assert result.score == pytest.approx(record["score"], abs=1e-4)
        assert result.confidences == pytest.approx(
            [link["confidence"] for link in record["links"]], abs=1e-4
        )


def test_align_all_reads_only_a_little_ahead(model):
    taken = itertools.count()
    endless = (("the dog", "der Hund") for _ in taken)

    assert len(list(itertools.islice(model.align_all(endless), 10))) == 10
    assert next(taken) < 100_000
    assert model.align("the dog", "der Hund").links == [(0, 0), (1, 1)]


def test_a_bad_pair_keeps_its_place(model):
    results = list(model.align_all([("dog", "Hund"), (None, "x"), ("a b c", "d")], max_tokens=2))

    assert [result.links for result in results] == [[(0, 0)], [], []]
    assert [result.error is None for result in results] == [True, False, False]
    with pytest.raises(weft.InvalidPairError, match="source side is empty"):
        model.align(" ", "Hund")


@pytest.mark.parametrize("item", ["ab", {"en": "a", "de": "b"}, ("a",), ("a", 1), ("a", [1])])
def test_what_is_no_pair_is_named_after_the_results_before_it(model, item):
    results = model.align_all([("dog", "Hund"), item])

    assert next(results).links == [(0, 0)]
    with pytest.raises(TypeError, match="index 1"):
        next(results)


def test_offsets_index_python_strings(pairs):
    raw = weft.train(pairs, tokenize=True, preset="fast")
    result = raw.align("😀 The\tdog,\n𝒳 sleeps.", "😀 Der Hund schläft.")

    assert result.source_tokens == ["😀", "The", "dog", ",", "𝒳", "sleeps", "."]
    assert result.source_offsets[2] == (6, 9)
    assert (2, 2) in result.links


def test_given_tokens_stay_whole(model):
    result = model.align(["the", "big dog"], ["der", "Hund"])

    assert result.source_tokens == ["the", "big dog"]
    assert result.source_offsets == [(0, 3), (4, 11)]


def test_an_update_learns_and_leaves_the_old_model(model, pairs):
    version = model.version
    words = {"owl": "Eule", "lark": "Lerche"}
    learnt = model.update(
        (en.replace("dog", word), de.replace("Hund", words[word]))
        for en, de in pairs
        for word in words
        if "dog" in en
    )

    assert learnt.version != version == model.version
    assert learnt.align("owl lark", "Lerche Eule").links == [(0, 1), (1, 0)]
    assert model.align("owl lark", "Lerche Eule").links != [(0, 1), (1, 0)]


def test_a_small_model_keeps_its_pairs_through_a_pickle_and_a_folder(pairs, tmp_path):
    pickle.loads(pickle.dumps(weft.train(pairs[:100]))).save(tmp_path)

    learnt = weft.load(tmp_path).update(pairs[100:], options=["--min-training-score=0"])

    assert learnt.version == weft.train(pairs).version


@pytest.mark.parametrize("release", ["0.1.0/tuned", "0.2.0/default"])
def test_a_released_model_opens_and_is_saved_unchanged(release, tmp_path):
    folder = PROJECT / "cli/src/test/resources/released" / release
    weft.load(folder).save("copy")

    assert (tmp_path / "copy/model.weft").read_bytes() == (folder / "model.weft").read_bytes()


def test_labels_count_code_points(model):
    target = "😀 der Hund schläft ."
    [label] = model.transfer_labels("😀 the dog sleeps .", target, [("ANIMAL", 6, 9)])

    assert (label.name, target[label.start : label.end]) == ("ANIMAL", "Hund")


def test_documents_are_files_texts_or_sentences():
    files = PROJECT / "examples/guide.en.md", PROJECT / "examples/guide.de.md"
    groups = weft.align_documents(*files, source_lang="en", target_lang="de")
    languages = "--source-lang", "en", "--target-lang", "de"
    printed = run("weft", "sentences", "-s", files[0], "-t", files[1], *languages)

    paired = [group for group in groups if group.source and group.target]
    assert [f"{group.source} ||| {group.target}" for group in paired] == printed.splitlines()
    with pytest.raises(TypeError, match="pathlib.Path"):
        weft.align_documents(*map(str, files))
    with pytest.warns(weft.WeftWarning, match="no text"):
        assert weft.align_documents("", ["Eins.", "Zwei."])[1].target_indices == [1]


def test_evaluate_counts_possible_links():
    # Of three links two are allowed, and of two sure ones one is found.
    accuracy = weft.evaluate([[(0, 0), (1, 1), (2, 0)]], ["0-0 1?1 2-2"])

    assert accuracy == pytest.approx((2 / 3, 1 / 2, 4 / 7, 1 - 3 / 5))


def test_errors_have_the_message_of_the_command(tmp_path):
    (tmp_path / "model.weft").write_bytes(b"something else")

    with pytest.raises(weft.WeftError, match=re.escape(f"{tmp_path}/model.weft is not a Weft")):
        weft.load(tmp_path)
    with pytest.raises(weft.WeftError, match="no usable sentence pair"):
        weft.train([])
    with pytest.raises(weft.WeftError, match="not one of fast, default, best"):
        weft.train([("a", "b")], preset="quick")


def test_training_warns_logs_and_shows_progress(pairs, capsys, caplog):
    with caplog.at_level(logging.INFO, "weft"), pytest.warns(weft.WeftWarning) as warnings:
        weft.train([*pairs, ("", "leer")], preset="fast", progress=True)

    assert any("242" in str(one.message) and one.filename == __file__ for one in warnings)
    assert "241 distinct pairs" in caplog.text
    assert "\r" in capsys.readouterr().err


def test_a_result_draws_itself_with_its_text_escaped(model):
    result = model.align("the <b>& dog", "der Hund")

    drawn = ElementTree.fromstring(result._repr_html_().replace("<br>", ""))

    assert [word.text for word in drawn.iter("text")] == ["the", "<b>&", "dog", "der", "Hund"]
    assert len(list(drawn.iter("path"))) == len(result.links) > 0
