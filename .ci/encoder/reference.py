"""Prints as JSON what the libraries tokenizers and transformers make of real text in ten scripts.

The text is Django's messages, as its translators wrote them.
usage: reference.py MODEL REVISION LAYER
"""

import json
import re
import sys
from importlib.resources import files

import numpy
import polib
from huggingface_hub import hf_hub_download
from tokenizers import Tokenizer
from transformers import FlaxAutoModel

WITH_SPACES = ("cs", "ru", "el", "ar", "he", "hi", "ko")
WITHOUT_SPACES = ("zh_Hans", "ja", "th")
SENTENCES = 100
WITH_VECTORS = 8
LENGTH = 64


def sentences(language: str) -> list[list[str]]:
    """The longest messages as words. A script without spaces is cut after every two letters."""
    catalog = files("django").joinpath(f"conf/locale/{language}/LC_MESSAGES/django.po")
    texts = [str(entry.msgstr) for entry in polib.pofile(str(catalog))]
    # Weft reads escapes such as &amp; as their characters.
    texts = sorted(
        (text for text in texts if text.strip() and "&" not in text), key=len, reverse=True
    )
    if language in WITH_SPACES:
        return [text.split() for text in texts[:SENTENCES]]
    unspaced = [text[:50] for text in texts if not re.search(r"[\x00-\u0dff\u2000-\u206f]", text)]
    return [re.findall("..?", text) for text in unspaced[:SENTENCES]]


def main(name: str, revision: str, layer: int) -> None:
    tokenizer = Tokenizer.from_file(hf_hub_download(name, "tokenizer.json", revision=revision))
    tokenizer.no_padding()
    tokenizer.no_truncation()
    model = FlaxAutoModel.from_pretrained(name, revision=revision, num_hidden_layers=layer)
    scripts: dict[str, list[dict[str, object]]] = {}
    for language in WITH_SPACES + WITHOUT_SPACES:
        words = sentences(language)
        space = " " if language in WITH_SPACES else ""
        ids = [tokenizer.encode(space.join(one)).ids for one in words]
        short = [n for n, one in enumerate(ids) if len(one) <= LENGTH][:WITH_VECTORS]
        states = model(
            numpy.array([ids[n] + [1] * (LENGTH - len(ids[n])) for n in short]),
            attention_mask=numpy.array([numpy.arange(LENGTH) < len(ids[n]) for n in short]),
        ).last_hidden_state.tolist()
        vectors = {n: state[1 : len(ids[n]) - 1] for n, state in zip(short, states, strict=True)}
        scripts[language] = [
            {"words": one, "ids": ids[n][1:-1], "vectors": vectors.get(n, [])}
            for n, one in enumerate(words)
        ]
    json.dump({"model": f"{name}@{revision}", "layer": layer, "scripts": scripts}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
