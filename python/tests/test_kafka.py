import itertools

import pytest
from conftest import PROJECT

import weft
from weft.kafka import Consumer, Producer, decode

LANGUAGES = {"sourceLang": "en", "targetLang": "de"}
RELEASED = PROJECT / "cli/src/test/resources/released"


def mine(consumer, prefix, count):
    records = consumer.records(idle_seconds=60)
    found = (record for record in records if (record["id"] or "").startswith(prefix))
    return list(itertools.islice(found, count))


def test_each_pair_has_one_result_and_a_group_goes_on_where_it_was(broker, model, pairs):
    with Producer(broker) as producer:
        for n, pair in enumerate(pairs[:40]):
            producer.send(*pair, id=f"pair-{n:02}", metadata={"url": "é"}, **LANGUAGES)

    with Consumer(broker, "twice") as consumer:
        records = mine(consumer, "pair-", 15)
    with Consumer(broker, "twice") as consumer:
        records += mine(consumer, "pair-", 25)

    records.sort(key=lambda record: record["id"])
    assert [(record["source"], record["target"]) for record in records] == pairs[:40]
    assert records[2]["metadata"] == {"url": "é"}
    links = [(link["source"], link["target"]) for link in records[2]["links"]]
    assert links == model.align(*pairs[2]).links


def test_documents_and_rejects(broker, pairs):
    with Producer(broker) as producer:
        texts = ("\n\n".join(side) for side in zip(*pairs[50:56], strict=True))
        producer.send_documents(*texts, id="page", **LANGUAGES)
        producer.send("", "leer", id="empty", **LANGUAGES)
        with pytest.raises(TypeError, match="no field language"):
            producer.send("a", "b", language="en")

    with Consumer(broker, "pages") as consumer:
        found = {(record["source"], record["target"]) for record in mine(consumer, "page", 6)}
    with Consumer(broker, "rejects", rejected=True) as consumer:
        reject = next(consumer.records(idle_seconds=60))

    assert found == set(pairs[50:56])
    assert decode(reject["value"], "SentencePair")["id"] == "empty"


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
@pytest.mark.parametrize("kind", ["AlignedPair", "RejectedPair", "SentencePair"])
def test_released_records_are_the_same_in_every_encoding(release, kind):
    def rounded(value):
        if isinstance(value, dict):
            return {name: rounded(item) for name, item in value.items()}
        if isinstance(value, list):
            return list(map(rounded, value))
        return round(value, 3) if isinstance(value, float) else value

    files = [
        RELEASED / release / f"records/{kind}.{name}" for name in ("avro", "confluent", "json")
    ]
    avro, confluent, json = (rounded(decode(file.read_bytes(), kind)) for file in files)

    assert avro == confluent == json
    for file in files:
        with pytest.raises(weft.WeftError, match=f"no {kind}"):
            decode(file.read_bytes()[:-9], kind)
