import gzip
import hashlib
import os
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from weft import _engine
from weft._batches import in_batches
from weft._errors import InvalidPairError, WeftError
from weft._pairs import FilePath, Pair, Pairs, Text, as_file, checked, side
from weft._progress import Progress
from weft._result import Result

FILE_NAME = "model.weft"
KEPT_PAIRS = "pairs.gz"
MAX_TOKENS = 1000


class Label(NamedTuple):
    """A named slice of a text."""

    name: str
    start: int
    end: int
    confidence: float = 1.0


class Model:
    """All that is needed to align one language pair. `train`, `load` and `pretrained` make one.

    It never changes, and is safe to share between threads and with forked processes. It holds the
    bytes of its files, so a pickle is complete by itself.
    """

    def __init__(self, file: bytes, kept_pairs: bytes = b"") -> None:
        self._file = file
        self._kept_pairs = kept_pairs
        self._key = hashlib.sha256(file).hexdigest()

    def __reduce__(self) -> tuple[type["Model"], tuple[bytes, bytes]]:
        return Model, (self._file, self._kept_pairs)

    def __repr__(self) -> str:
        return f"Model({self.source_lang}-{self.target_lang}, version {self.version})"

    @property
    def version(self) -> str:
        """The start of its checksum, as the commands and the records have it."""
        return str(self._call("describe")["version"])

    @property
    def source_lang(self) -> str:
        """`und` if it is not known."""
        return str(self._call("describe")["source"])

    @property
    def target_lang(self) -> str:
        return str(self._call("describe")["target"])

    def align(self, source: Text, target: Text, *, max_tokens: int = MAX_TOKENS) -> Result:
        """Raises `InvalidPairError` if the pair cannot be aligned."""
        pair = side(source), side(target)
        result = Result(pair, self._call("align", pairs=[pair], maxTokens=int(max_tokens))[0])
        if result.error is not None:
            raise InvalidPairError(result.error)
        return result

    def align_all(
        self, pairs: Pairs, *, max_tokens: int = MAX_TOKENS, progress: bool | None = None
    ) -> Iterator[Result]:
        """One result for each pair, in order, on all cores. It reads 768 pairs a core ahead.

        A pair that cannot be aligned stops nothing: its result has an `error`.
        """
        engine = self._loaded()

        def send(batch: list[Pair]) -> int:
            return engine.send("align", model=self._key, pairs=batch, maxTokens=int(max_tokens))

        with Progress(progress) as shown:
            yield from in_batches(engine, send, checked(pairs), shown)

    def transfer(self, source: str, target: str) -> str:
        """The target, with the inline tags and placeholders of the source put into it."""
        return str(self._call("tags", source=_string(source), target=_string(target)))

    def transfer_labels(
        self, source: str, target: str, labels: Iterable[Label | tuple[str, int, int]]
    ) -> list[Label]:
        """The places in the target of some (name, start, end) of the source, in their order."""
        given = [(str(label[0]), int(label[1]), int(label[2])) for label in labels]
        placed = self._call("labels", source=_string(source), target=_string(target), labels=given)
        return [Label(*label) for label in placed]

    def update(
        self,
        pairs: Pairs | FilePath,
        *,
        options: Sequence[str] = (),
        progress: bool | None = None,
    ) -> "Model":
        """A new model that has learnt these pairs too. `options` are flags of `weft train`."""
        return _train(pairs, self, _flags(options), progress)

    def save(self, folder: FilePath) -> None:
        """Writes the folder that `load` and `--model` read. An earlier model there is replaced."""
        with tempfile.TemporaryDirectory(prefix="weft-") as scratch:
            self._write(scratch)
            _engine.shared().call("copy", source=scratch, target=os.path.abspath(folder))

    def _write(self, scratch: str) -> None:
        Path(scratch, FILE_NAME).write_bytes(self._file)
        if self._kept_pairs:
            Path(scratch, KEPT_PAIRS).write_bytes(self._kept_pairs)

    def _call(self, operation: str, progress: bool | None = None, **request: object) -> Any:
        return self._loaded().call(operation, progress, model=self._key, **request)

    def _loaded(self, name: str = "the model") -> _engine.Engine:
        """The engine, once it has this model. Models that are out of use then leave it."""
        engine = _engine.shared()
        with engine.loading:
            if self._key not in engine.models:
                engine.models = {key: users for key, users in engine.models.items() if users}
                with tempfile.TemporaryDirectory(prefix="weft-") as scratch:
                    file = Path(scratch, FILE_NAME)
                    file.write_bytes(self._file)
                    try:
                        engine.call("load", model=self._key, folder=scratch, keep=[*engine.models])
                    except WeftError as error:
                        raise WeftError(str(error).replace(str(file), name)) from None
            engine.models.setdefault(self._key, weakref.WeakSet()).add(self)
        return engine


def load(folder: FilePath) -> Model:
    """Opens what `Model.save` or `weft train` wrote."""
    model = _read(folder)
    model._loaded(str(Path(folder, FILE_NAME)))
    return model


def train(
    pairs: Pairs | FilePath,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    tokenize: bool = False,
    preset: str | None = None,
    encoder: FilePath | None = None,
    options: Sequence[str] = (),
    progress: bool | None = None,
) -> Model:
    """Learns from any iterable of (source, target), or from a file in any format that Weft reads.

    A string is split at spaces, or with `tokenize` as raw text; the model keeps to that. The
    keywords are the flags of `weft train`, and `options` takes any other, as in
    `["--tune", "gold.tsv"]`.
    """
    flags = _flags(
        options,
        source_lang=source_lang,
        target_lang=target_lang,
        tokenize=tokenize,
        preset=preset,
        encoder=encoder,
    )
    return _train(pairs, None, flags, progress)


def pretrained(
    encoder: FilePath = "small", *, tokenize: bool = False, progress: bool | None = None
) -> Model:
    """A model for any two languages that an encoder knows. The first use downloads the encoder."""
    return _train(None, None, _flags((), tokenize=tokenize, encoder=encoder), progress)


def _train(
    pairs: Pairs | FilePath | None, base: Model | None, flags: list[str], progress: bool | None
) -> Model:
    with tempfile.TemporaryDirectory(prefix="weft-") as scratch:
        command = ["train", "--model", scratch, *flags]
        if pairs is not None:
            command += ["-i", str(as_file(pairs, Path(scratch)))]
            command += [] if isinstance(pairs, str | os.PathLike) else ["--input-format=jsonl"]
        if base is not None:
            base._write(scratch)
            command += ["--from", scratch]
        _engine.run(command, progress, scratch)
        return _read(scratch)


def _read(folder: FilePath) -> Model:
    return Model(Path(folder, FILE_NAME).read_bytes(), _kept_pairs(Path(folder, KEPT_PAIRS)))


def _kept_pairs(file: Path) -> bytes:
    """A file of that name may also be the user's corpus, which no pickle is to carry."""
    start = b"weft pairs "
    try:
        with gzip.open(file) as text:
            return file.read_bytes() if text.read(len(start)) == start else b""
    except (OSError, EOFError):
        return b""


def _flags(options: Sequence[str], **named: FilePath | bool | None) -> list[str]:
    if isinstance(options, str):
        raise TypeError(f"options must be a list, such as {options.split()}")
    flags = [str(option) for option in options]
    for name, value in named.items():
        if value is not None and value is not False:
            flags.append("--" + name.replace("_", "-") + ("" if value is True else f"={value}"))
    return flags


def _string(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a string is needed, not {type(text).__name__}")
    return text
