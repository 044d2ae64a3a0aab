"""Builds the jars of the file commands with Maven, and puts them and the schemas in the wheel."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The ways in which jars name the folders of their native libraries.
SYSTEMS = {"linux": "linux", "darwin": "darwin|osx|mac", "win32": "win32|win|windows"}
MACHINES = ["x86_64|x86-64|x64|amd64", "aarch64|arm64"]
NATIVE = re.compile(r"\.(so|dylib|jnilib|dll|a)(\.\d+)*$")
DEBUG = re.compile(r"\.pdb$|\.dSYM/")


def is_needed(entry: str) -> bool:
    """With the native libraries of all platforms, the wheel would be over PyPI's limit."""
    if DEBUG.search(entry):
        return False
    if not NATIVE.search(entry):
        return True
    machine = platform.machine().lower()
    machines = next((names for names in MACHINES if machine in names.split("|")), machine)
    system = SYSTEMS.get(sys.platform, platform.system())
    return bool(re.search(f"(^|/)({system})[-/]({machines})/", entry, re.IGNORECASE))


def copy_for_this_platform(jar: Path, copy: Path) -> None:
    with zipfile.ZipFile(jar) as whole:
        if all(map(is_needed, whole.namelist())):
            shutil.copyfile(jar, copy)
            return
        with zipfile.ZipFile(copy, "w") as part:
            for entry in whole.infolist():
                if is_needed(entry.filename):
                    part.writestr(entry, whole.read(entry))


def build_jars(project: Path) -> list[Path]:
    maven = shutil.which("mvn")
    if not (project / "pom.xml").is_file() or maven is None:
        raise RuntimeError(
            "Building weft needs its whole repository, JDK 17 or later, and Maven on the PATH. "
            "The wheel that results needs none of them."
        )
    command = [maven, "-B", "-q", "-Dlauncher", "-Ppython", "-pl", "python", "-am", "package"]
    subprocess.run(command, cwd=project, check=True)
    classpath = (project / "python/target/launcher/classpath").read_text("utf-8")
    return [Path(jar) for jar in classpath.split(os.pathsep)]


class JarsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).parent
        jars = build_jars(project)
        # An editable install reads the package where it is.
        is_editable = version == "editable"
        bundle = Path(self.root, "src/weft/_bundle" if is_editable else "target/bundle")
        shutil.rmtree(bundle, ignore_errors=True)
        schemas = project / "schemas/src/main/resources/dev/weft/schemas/versions"
        shutil.copytree(schemas, bundle / "schemas")
        shutil.copy(project / "LICENSE", bundle)
        (bundle / "jars").mkdir()
        for jar in jars:
            copy_for_this_platform(jar, bundle / "jars" / jar.name)
        if not is_editable:
            build_data["force_include"][str(bundle)] = "weft/_bundle"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub("[-.]", "_", sysconfig.get_platform())
