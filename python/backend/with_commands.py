"""Maturin as a build backend, with the commands added to the wheel.

Maturin packs either an extension module or programs. Python entry points into the module would
start many times slower than most queries run, so the real programs go in as the wheel's data.
"""

import argparse
import json
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import maturin

Settings = Mapping[str, Any] | None

COMPLETIONS = {
    "bash": "bash-completion/completions/{}",
    "zsh": "zsh/site-functions/_{}",
    "fish": "fish/vendor_completions.d/{}.fish",
}


@contextmanager
def _data_folder() -> Iterator[Path]:
    folder = Path(maturin.get_config()["data"])
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder)


def _compile_commands(settings: Settings) -> list[Path]:
    """Compiles them with the profile and for the target that maturin is given."""
    if not shutil.which("cargo"):
        raise SystemExit("Building corpus-search needs Rust: see https://rustup.rs. Or install a ready wheel.")
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--profile", default=maturin.get_config()["profile"])
    parser.add_argument("--target")
    given, _ = parser.parse_known_args(maturin.get_maturin_pep517_args(settings))
    command = ["cargo", "build", "--locked", "--manifest-path", "crates/cli/Cargo.toml", "--bins"]
    command += ["--profile", given.profile, "--message-format", "json-render-diagnostics"]
    command += ["--target", given.target] if given.target else []
    messages = map(json.loads, subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines())
    return [Path(message["executable"]) for message in messages if message.get("executable")]


def _add_commands(data: Path, settings: Settings) -> None:
    share = data / "data" / "share"
    (data / "scripts").mkdir()
    for program in _compile_commands(settings):
        shutil.copy(program, data / "scripts")
        subprocess.run([program, "--man", share / "man" / "man1"], check=True)
        for shell, place in COMPLETIONS.items():
            script = share / place.format(program.stem)
            script.parent.mkdir(parents=True, exist_ok=True)
            script.write_bytes(subprocess.check_output([program, "--completions", shell]))


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    with _data_folder() as data:
        _add_commands(data, config_settings)
        return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with _data_folder() as data:
        _add_commands(data, config_settings)
        return str(maturin.build_editable(wheel_directory, config_settings, metadata_directory))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    with _data_folder():
        return str(maturin.build_sdist(sdist_directory, config_settings))
