"""A producer and a consumer for Weft's topics. They need the extra `kafka`, and no registry.

A record is a dictionary with the fields of its schema.
"""

import math
import time
from collections.abc import Iterator, Mapping
from types import TracebackType
from typing import Any

from weft._errors import WeftError

try:
    import confluent_kafka

    from weft._records import decode, encode
except ImportError as error:
    raise ImportError(
        f"weft.kafka needs the extra kafka, as in pip install './python[kafka]': {error}"
    ) from error

__all__ = ["Consumer", "Producer", "decode"]

POLL_SECONDS = 0.2
CONNECT_SECONDS = 20
JOIN_SECONDS = 60


def _require_broker(client: Any, servers: str) -> None:
    try:
        client.list_topics(timeout=CONNECT_SECONDS)
    except confluent_kafka.KafkaException as error:
        raise WeftError(f"no Kafka broker answers at {servers}: {error.args[0].str()}") from None


class Producer:
    """Sends pairs and documents. `config` holds further properties of librdkafka.

    Leaving a `with` block waits until all is delivered, as `flush` does.
    """

    def __init__(
        self,
        bootstrap_servers: str,
        *,
        topic_prefix: str = "",
        config: Mapping[str, Any] | None = None,
    ) -> None:
        self._prefix = topic_prefix
        self._failures: list[str] = []
        self._client = confluent_kafka.Producer(
            {
                "bootstrap.servers": bootstrap_servers,
                "enable.idempotence": True,
                # That of Kafka's own client, so that a key has one partition whoever sends it.
                "partitioner": "murmur2_random",
                **(config or {}),
            }
        )
        _require_broker(self._client, bootstrap_servers)

    def send(self, source: str, target: str, **fields: Any) -> None:
        """The further fields are those of a `SentencePair`, such as `id` and `sourceLang`."""
        self._send("sentence-pairs", "SentencePair", dict(fields, source=source, target=target))

    def send_documents(self, source: str, target: str, **fields: Any) -> None:
        """The further fields are those of a `DocumentPair`."""
        self._send("document-pairs", "DocumentPair", dict(fields, source=source, target=target))

    def _send(self, topic: str, kind: str, record: dict[str, Any]) -> None:
        value = encode(kind, record)
        key = record.get("id") or None
        while True:
            try:
                self._client.produce(self._prefix + topic, value, key, on_delivery=self._delivered)
                break
            except BufferError:
                self._client.poll(POLL_SECONDS)
            except confluent_kafka.KafkaException as error:
                raise WeftError(f"{key or 'a record'} is not sent: {error.args[0].str()}") from None
        self._client.poll(0)

    def _delivered(self, error: Any, message: Any) -> None:
        if error is not None:
            key = (message.key() or b"a record").decode()
            self._failures.append(f"{key} to {message.topic()}: {error.str()}")

    def flush(self) -> None:
        """Waits for the broker, and raises `WeftError` if any record has not reached it."""
        while self._client.flush(POLL_SECONDS):
            pass
        failures, self._failures = self._failures, []
        if failures:
            raise WeftError(f"{len(failures)} records were not delivered, first {failures[0]}")

    def __enter__(self) -> "Producer":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if kind is None or issubclass(kind, Exception):
            self.flush()


class Consumer:
    """Reads committed results, or with `rejected` the rejects. A new group starts at the oldest.

    A record counts as done when the next is asked for, or when a `with` block ends with no
    exception. So after a crash some come again, and none is lost.
    """

    def __init__(
        self,
        bootstrap_servers: str,
        group_id: str,
        *,
        rejected: bool = False,
        topic_prefix: str = "",
        config: Mapping[str, Any] | None = None,
    ) -> None:
        self._kind = "RejectedPair" if rejected else "AlignedPair"
        self._held: Any = None
        self._joined_at = math.inf
        self._client = confluent_kafka.Consumer(
            {
                "bootstrap.servers": bootstrap_servers,
                "group.id": group_id,
                "isolation.level": "read_committed",
                "auto.offset.reset": "earliest",
                "enable.auto.offset.store": False,
                **(config or {}),
            }
        )
        try:
            _require_broker(self._client, bootstrap_servers)
        except WeftError:
            self._client.close()
            raise
        topic = topic_prefix + ("rejected-pairs" if rejected else "aligned-pairs")
        self._client.subscribe([topic], on_assign=self._joined)

    def _joined(self, client: Any, partitions: Any) -> None:
        self._joined_at = time.monotonic()

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return self.records()

    def records(self, idle_seconds: float | None = None) -> Iterator[dict[str, Any]]:
        """For ever, or until none has come for so long.

        A record that cannot be decoded raises `WeftError`; a further call goes on behind it.
        """
        last = time.monotonic()
        while True:
            self._mark_done()
            message: Any = self._client.poll(POLL_SECONDS)
            if message is None:
                # Joining a group can take longer than the caller's patience with a quiet topic.
                since = max(last, min(self._joined_at, last + JOIN_SECONDS))
                if idle_seconds is not None and time.monotonic() - since > idle_seconds:
                    return
                continue
            if message.error() is not None:
                raise WeftError(message.error().str())
            self._held = message
            try:
                record = decode(message.value() or b"", self._kind, dict(message.headers() or []))
            except WeftError as error:
                place = f"{message.topic()}, partition {message.partition()}"
                raise WeftError(f"{place}, offset {message.offset()}: {error}") from None
            yield record
            last = time.monotonic()

    def _mark_done(self) -> None:
        held, self._held = self._held, None
        if held is not None:
            try:
                self._client.store_offsets(message=held)
            except confluent_kafka.KafkaException as error:
                # The partition has gone to another member, which reads the record again.
                if error.args[0].code() != confluent_kafka.KafkaError._STATE:
                    raise

    def close(self) -> None:
        """Commits what is done, and leaves the group."""
        self._client.close()

    def __enter__(self) -> "Consumer":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if kind is None:
            self._mark_done()
        self.close()
