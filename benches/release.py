#!/usr/bin/env python3
"""Times the working tree against an earlier commit, and prints how many times faster the working tree is.

    benches/release.py COMMIT [--instructions] [--use=NAME]… [FILE.json]… [GRAMMAR]…

Both versions compile the uses and the grammars of the main benchmark, and one program alternates between
them. The other arguments are those of the main benchmark; `--use` limits the run to the columns named.
The project is built in the folder $SCRATCH.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SCRATCH = Path(os.environ.get("SCRATCH", Path(tempfile.gettempdir()) / "lexgen-against-release"))


def write(path: Path, text: str) -> None:
    """Leaves an unchanged file alone, so that Cargo does not build it again."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def export(commit: str) -> Path:
    """The files of a commit. They get another version, because one lock file cannot hold a package twice."""
    folder = SCRATCH / commit
    if not folder.exists():
        archive = subprocess.run(["git", "archive", commit], cwd=HERE.parent, check=True, capture_output=True).stdout
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        manifest = folder / "Cargo.toml"
        manifest.write_text(re.sub(r'(?m)^((version|lexgen-).*)0\.1\.0"', r'\g<1>0.0.1"', manifest.read_text()))
    return folder


def package(name: str, rest: str) -> str:
    return f'[package]\nname = "{name}"\nedition = "2024"\n{rest}'


def write_side(project: Path, side: str, tree: Path) -> None:
    """Two crates, as in the main benchmark: the grammars, and their uses."""
    runtime = f'[dependencies]\nlexgen-runtime.path = "{tree}/lexgen-runtime"\n'
    drop_in = f'{{ package = "lexgen-logos", path = "{tree}/lexgen-logos" }}'
    grammars = f'build = "{HERE}/grammars/build.rs"\n[lib]\npath = "{HERE}/release/grammars.rs"\n'
    write(project / f"{side}-grammars/Cargo.toml", package(f"{side}-grammars", f"{grammars}{runtime}logos = {drop_in}\n"))
    uses = f'[lib]\npath = "{HERE}/release/side.rs"\n[features]\ndefault = ["without_logos"]\nwithout_logos = []\n'
    uses += f'{runtime}lexgen-logos = {drop_in}\nwith-lexgen = {{ package = "{side}-grammars", path = "../{side}-grammars" }}\n'
    write(project / f"{side}/Cargo.toml", package(side, uses))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    commit, *arguments = sys.argv[1:]
    project = SCRATCH / f"against-{commit}"
    write_side(project, "release", export(commit))
    write_side(project, "today", HERE.parent)
    program = f'[[bin]]\nname = "against"\npath = "{HERE}/release/main.rs"\n'
    write(project / "Cargo.toml", package("against", f'{program}[dependencies]\nrelease.path = "release"\ntoday.path = "today"\n[workspace]\n'))
    if not (project / "grammars").exists():
        (project / "grammars").symlink_to(HERE / "grammars")
    command = ["cargo", "run", "-q", "--release", "--manifest-path", str(project / "Cargo.toml"), "--", *arguments]
    sys.exit(subprocess.run(command, env=os.environ | {"LEXGEN_REPOSITORY": str(HERE.parent)}).returncode)


if __name__ == "__main__":
    main()
