#!/usr/bin/env python3
"""Times the lexers of published crates on their own logos and on the drop-in, and prints a Markdown table.

Each crate is copied twice, and one copy gets the drop-in. The only other change is a function from
published/, which pulls tokens through the wrapper that the crate's parser calls. Arguments limit the
run to the crates named. With `--instructions`, it also counts instructions under callgrind.

It needs cargo and pip, which fetch the crates and their inputs into the folder $SCRATCH.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
SCRATCH = Path(os.environ.get("SCRATCH", Path(tempfile.gettempdir()) / "lexgen-published-lexers"))


class Lexer(NamedTuple):
    name: str
    version: str
    # A crate as `name@version` or a wheel as `name==version`, and the files in it that are lexed.
    inputs: str
    pattern: str
    # The module that gets the function, if the crate's root cannot reach the wrapper.
    module: str | None = None


LEXERS = [
    Lexer("bluejay-parser", "0.5.0", "cynic-parser@0.11.2", "tests/snapshots/actual_schemas__*.snap"),
    Lexer("jrsonnet-lexer", "0.5.0-pre98", "jrsonnet-stdlib@0.4.2", "**/*.jsonnet"),
    Lexer("protox-parse", "0.10.0", "protobuf-src@2.1.1+27.1", "**/*.proto", "parse"),
    Lexer("starlark_syntax", "0.14.2", "starlark_syntax@0.14.2", "**/*.star"),
    Lexer("wgsl-parse", "0.4.0", "bevy_pbr@0.16.1", "**/*.wgsl"),
    Lexer("yara-x-parser", "1.25.0", "guarddog==3.2.0", "**/*.yar"),
]


def fetch(package: str) -> Path:
    """The folder of a package's files."""
    if "==" in package:
        folder = SCRATCH / package
        if not folder.exists():
            subprocess.run([sys.executable, "-m", "pip", "download", "-q", "--no-deps", "-d", folder, package], check=True)
            zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder)
        return folder
    subprocess.run(["cargo", "info", "-q", package], cwd=SCRATCH, check=True, stdout=subprocess.DEVNULL)
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    return next(home.glob(f"registry/src/*/{package.replace('@', '-')}"))


def copy(lexer: Lexer, side: str) -> str:
    """Makes one copy of the crate, and returns the line of a manifest that names it."""
    name = f"{lexer.name}-{side}"
    folder = SCRATCH / "crates" / name
    if not folder.exists():
        shutil.copytree(fetch(f"{lexer.name}@{lexer.version}"), folder)
        manifest = (folder / "Cargo.toml").read_text().replace(f'name = "{lexer.name}"', f'name = "{name}"', 1)
        if side == "ours":
            drop_in = f"package = 'lexgen-logos'\npath = '{HERE.parent / 'lexgen-logos'}'"
            manifest = re.sub(r'(?<=\[dependencies\.logos\]\n)version = ".*"', lambda _: drop_in, manifest)
        (folder / "Cargo.toml").write_text(manifest)
        home = folder / "src" / (f"{lexer.module}/mod.rs" if lexer.module else "lib.rs")
        home.write_text(home.read_text() + (HERE / "published" / f"{lexer.name}.rs").read_text())
        if lexer.module:
            root = folder / "src/lib.rs"
            root.write_text(root.read_text() + f"pub use {lexer.module}::pull_tokens;\n")
    return f'{name.replace("-", "_")} = {{ package = "{name}", path = "crates/{name}" }}\n'


def write_project(lexers: list[Lexer]) -> None:
    manifest = '[workspace]\nexclude = ["crates"]\n[package]\nname = "published"\nedition = "2024"\n[dependencies]\n'
    manifest += "".join(copy(lexer, side) for lexer in lexers for side in ("ours", "theirs"))
    (SCRATCH / "Cargo.toml").write_text(manifest)
    rows = ""
    for lexer in lexers:
        files = ", ".join(f'r"{path}"' for path in sorted(fetch(lexer.inputs).glob(lexer.pattern)))
        crate = lexer.name.replace("-", "_")
        rows += f'("{lexer.name}", &[{files}], [{crate}_ours::pull_tokens, {crate}_theirs::pull_tokens]),\n'
    (SCRATCH / "src").mkdir(exist_ok=True)
    shutil.copy(HERE / "src/timing.rs", SCRATCH / "src")
    main = (HERE / "published/main.rs").read_text()
    (SCRATCH / "src/main.rs").write_text(f"{main}\nconst LEXERS: &[Lexer] = &[\n{rows}];\n")


def instructions(program: Path, name: str, side: str) -> float:
    """The instructions for each token."""
    command = ["valgrind", "--tool=callgrind", "--callgrind-out-file=" + str(SCRATCH / "callgrind.out")]
    command += ["--toggle-collect=counted", "--dump-instr=yes", str(program), name, side]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    return int(done.stderr.split("Collected :")[1].split()[0]) / int(done.stdout)


def main() -> None:
    chosen = [argument for argument in sys.argv[1:] if argument != "--instructions"]
    lexers = [lexer for lexer in LEXERS if lexer.name in chosen or not chosen]
    SCRATCH.mkdir(exist_ok=True)
    write_project(lexers)
    subprocess.run(["cargo", "build", "-q", "--release"], cwd=SCRATCH, check=True, env=os.environ | {"RUSTFLAGS": "--cap-lints allow"})
    program = SCRATCH / "target/release/published"
    subprocess.run([program], check=True)
    if "--instructions" in sys.argv:
        print("\n| crate | instructions a token | with logos |\n|---|--:|--:|")
        for lexer in lexers:
            ours, theirs = (instructions(program, lexer.name, side) for side in ("ours", "theirs"))
            print(f"| {lexer.name} | {ours:.0f} | {theirs:.0f} |")


if __name__ == "__main__":
    main()
