"""Maturin's build backend, with the program `lontra` added to each wheel.

Maturin packs either a module or a program. A Python script in the program's place would start
many times slower, and tools such as NLTK start it for every question.
"""

import argparse
import json
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import build_sdist as build_sdist
from maturin import get_requires_for_build_editable as get_requires_for_build_editable
from maturin import get_requires_for_build_sdist as get_requires_for_build_sdist
from maturin import get_requires_for_build_wheel as get_requires_for_build_wheel
from maturin import prepare_metadata_for_build_editable as prepare_metadata_for_build_editable
from maturin import prepare_metadata_for_build_wheel as prepare_metadata_for_build_wheel
from wheel.wheelfile import WheelFile

Settings = Mapping[str, Any] | None


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    name = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    add_program(Path(wheel_directory, name), build_program(config_settings))
    return name


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    name = maturin.build_editable(wheel_directory, config_settings, metadata_directory)
    add_program(Path(wheel_directory, name), build_program(config_settings))
    return name


def build_program(settings: Settings) -> Path:
    """Builds the program as maturin has built the module, so that cargo reuses their crates."""
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--profile", default="release")
    parser.add_argument("--target")
    parser.add_argument("--target-dir")
    shared, _ = parser.parse_known_args(maturin.get_maturin_pep517_args(settings))
    command = ["cargo", "build", "--message-format=json-render-diagnostics", "--bin=lontra"]
    command += ["--manifest-path", maturin.get_config().get("manifest-path", "Cargo.toml")]
    # With both packages named, their dependencies get the features that they had for the module.
    command += ["--package=lontra", "--package=lontra-python"]
    command += [f"--{name.replace('_', '-')}={it}" for name, it in vars(shared).items() if it]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    built = (json.loads(line).get("executable") for line in output.splitlines())
    return Path(next(path for path in built if path))


def add_program(wheel: Path, program: Path) -> None:
    """Writes the wheel again, with the program among its scripts and in its record."""
    with WheelFile(wheel) as old:
        kept = (entry for entry in old.infolist() if entry.filename != old.record_path)
        entries = [(entry, old.read(entry)) for entry in kept]
        scripts = old.dist_info_path.removesuffix(".dist-info") + ".data/scripts"
    with WheelFile(wheel, "w") as new:
        new.write(str(program), f"{scripts}/{program.name}")
        for entry, content in entries:
            new.writestr(entry, content)
