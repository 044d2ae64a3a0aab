"""Weft's records as bytes, with the schemas that the package brings."""

import base64
import functools
import io
import json
from collections.abc import Mapping
from typing import Any

import fastavro
import fastavro.schema

from weft._errors import WeftError
from weft._java import BUNDLE

SINGLE_OBJECT = b"\xc3\x01"
CONFLUENT = b"\x00"
CONFLUENT_BYTES = 5
KINDS = ("AlignedPair", "RejectedPair", "SentencePair", "DocumentPair")

Record = dict[str, Any]


def _fingerprint(schema: Any) -> bytes:
    form = fastavro.schema.to_parsing_canonical_form(schema)
    return bytes.fromhex(fastavro.schema.fingerprint(form, "CRC-64-AVRO"))


@functools.cache
def _versions(kind: str) -> dict[bytes, Any]:
    """By fingerprint, oldest first."""
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}")
    files = sorted(
        (BUNDLE / "schemas").glob(f"{kind}.*.avsc"), key=lambda f: int(f.suffixes[0][1:])
    )
    schemas = [fastavro.parse_schema(json.loads(file.read_bytes())) for file in files]
    return {_fingerprint(schema): schema for schema in schemas}


def encode(kind: str, record: Record) -> bytes:
    """In the oldest version that has all its fields, which most readers know."""
    for fingerprint, schema in _versions(kind).items():
        unknown = record.keys() - {field["name"] for field in schema["fields"]}
        if not unknown:
            out = io.BytesIO()
            try:
                fastavro.validate(record, schema)
            except fastavro.validation.ValidationError as error:
                raise TypeError(f"this is no {kind}: {error}") from None
            fastavro.schemaless_writer(out, schema, record)
            return SINGLE_OBJECT + fingerprint + out.getvalue()
    raise TypeError(f"a {kind} has no field {', '.join(sorted(unknown))}")


def decode(
    value: bytes, kind: str = "AlignedPair", headers: Mapping[str, bytes | None] | None = None
) -> Record:
    """A record that Weft has written, in any of its three encodings and any version.

    Fields that its version lacks have their defaults. Raises `WeftError` for other bytes.
    """
    versions = _versions(kind)
    newest = list(versions.values())[-1]
    try:
        record = _read(value, versions, (headers or {}).get("weft-schema"))
        for field in newest["fields"]:
            if field["name"] not in record:
                if "default" not in field:
                    raise ValueError(f"it lacks the field {field['name']}")
                record[field["name"]] = json.loads(json.dumps(field["default"]))
        if kind == "RejectedPair" and isinstance(record["value"], str):
            record["value"] = base64.b64decode(record["value"])
        return record
    except (
        ValueError,
        EOFError,
        LookupError,
        TypeError,
        fastavro.schema.SchemaParseException,
    ) as e:
        raise WeftError(f"this is no {kind}: {e or 'it ends too soon'}") from None


def _read(value: bytes, versions: dict[bytes, Any], carried: bytes | None) -> Record:
    if value.startswith(b"{"):
        return dict(json.loads(value))
    if value.startswith(SINGLE_OBJECT):
        fingerprint = value[2:10]
        schema = versions.get(fingerprint) or _carried(carried).get(fingerprint)
        if schema is None:
            raise ValueError(f"no known schema has the fingerprint {fingerprint[::-1].hex()}")
        return _whole(value[10:], schema)
    if value.startswith(CONFLUENT):
        # Only a registry knows the id. But each version adds fields, so only one fits the bytes.
        for schema in reversed(versions.values()):
            try:
                return _whole(value[CONFLUENT_BYTES:], schema)
            except (ValueError, EOFError, LookupError):
                continue
        raise ValueError("it is in the Confluent format, and fits no version that is known here")
    raise ValueError("it starts with none of C3 01 (Avro), 00 (Confluent) and { (JSON)")


@functools.lru_cache(maxsize=16)
def _carried(header: bytes | None) -> dict[bytes, Any]:
    """A record of a later release brings its schema."""
    if header is None:
        return {}
    schema = fastavro.parse_schema(json.loads(header))
    return {_fingerprint(schema): schema}


def _whole(body: bytes, schema: Any) -> Record:
    stream = io.BytesIO(body)
    record = fastavro.schemaless_reader(stream, schema, None)
    if stream.read(1) or not isinstance(record, dict):
        raise ValueError("more follows its last field")
    return record
