"""The tests run on the installed package. Those of the topics and the manual start `weft serve`."""

import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

import weft

PROJECT = Path(__file__).resolve().parents[2]
SAMPLE = PROJECT / "examples/sample.en-de.txt"

os.environ["PATH"] = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
# Else the library datasets reports each use.
os.environ["HF_DATASETS_OFFLINE"] = "1"


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def pairs():
    return [tuple(line.split(" ||| ")) for line in SAMPLE.read_text("utf-8").splitlines()]


@pytest.fixture(scope="session")
def model(pairs):
    return weft.train(pairs, source_lang="en", target_lang="de")


@pytest.fixture(scope="session")
def saved(model, tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    model.save(folder)
    return folder


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def write_lines(name, lines):
    Path(name).write_text("".join(line + "\n" for line in lines), "utf-8")


def read_lines(name):
    return Path(name).read_text("utf-8").split("\n")[:-1]


@pytest.fixture(scope="session")
def broker(saved, tmp_path_factory):
    """The address of a stand-alone service with the sample's model."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    folder = tmp_path_factory.mktemp("service")
    address, launcher, log = f"127.0.0.1:{port}", PROJECT / "bin/weft", folder / "log"
    serve = [launcher, "serve", "--port", str(port), "--http-port", "0", "--max-wait", "0"]
    with log.open("w") as out:
        service = subprocess.Popen([*serve, "--data-dir", folder / "data"], stdout=out, stderr=out)
    try:
        while address not in log.read_text():
            assert service.poll() is None, log.read_text()
            time.sleep(0.2)
        run(launcher, "models", "publish", "--model", saved, "--bootstrap-servers", address)
        yield address
    finally:
        service.terminate()
        service.wait()
