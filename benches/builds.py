#!/usr/bin/env python3
"""Compares build times and binary sizes with logos, and prints Markdown tables.

Each project is one enum from grammars/ and a loop that drains it, with Cargo's default profiles.
Arguments limit the run: names of grammars, `debug` or `release`, or an engine.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
DEPENDENCIES = {
    "lexgen": f'lexgen-runtime = {{ path = "{HERE.parent.as_posix()}/lexgen-runtime" }}',
    "logos": 'logos = "=0.16.2"',
}
MAIN = """
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    println!("{}", TOKENS.map(std::hint::black_box).count());
}
"""
ROUNDS = 3
# logos takes minutes on some grammars; one such build is measure enough.
SLOW_SECONDS = 20


class Project:
    """A scratch project for one engine."""

    def __init__(self, root: Path, engine: str) -> None:
        self.engine, self.folder, self.edits = engine, root / engine, 0
        (self.folder / "src").mkdir(parents=True)
        manifest = '[package]\nname = "sample"\nedition = "2024"\n[profile.release]\nstrip = true\n'
        # Cargo builds a dependency incrementally only if it is named by path. This builds ours as it
        # would from git or a registry, and as it builds logos.
        manifest += '[profile.dev.package."*"]\nincremental = false\n'
        (self.folder / "Cargo.toml").write_text(f"{manifest}[dependencies]\n{DEPENDENCIES[engine]}\n")
        shutil.copy(HERE / "Cargo.lock", self.folder)
        self.write(None)
        subprocess.run(["cargo", "fetch", "-q"], cwd=self.folder, check=True)

    def write(self, grammar: str | None) -> None:
        """Writes the program, with one token's text changed from the last time."""
        source = MAIN.replace("TOKENS", "text.bytes()")
        if grammar:
            self.edits += 1
            enum = (HERE / "grammars" / f"{grammar}.rs").read_text()
            enum = re.sub(r'#\[token\("(\w+)', rf'#[token("\g<1>{self.edits}', enum, count=1)
            if self.engine == "lexgen":
                enum = enum.replace("logos::", "lexgen_runtime::").replace("Logos", "Lexer").replace("#[logos", "#[lexer")
            source = enum + MAIN.replace("TOKENS", "Token::lexer(&text)")
        (self.folder / "src/main.rs").write_text(source)

    def build(self, grammar: str | None, profile: str) -> float:
        """The seconds that a build takes after an edit."""
        self.write(grammar)
        command = ["cargo", "build", "-q", "--offline"] + ["--release"] * (profile == "release")
        environment = {name: value for name, value in os.environ.items() if not name.startswith("CARGO_TARGET")}
        started = time.perf_counter()
        subprocess.run(command, cwd=self.folder, check=True, env=environment)
        return time.perf_counter() - started

    def size(self) -> int:
        return (self.folder / "target/release/sample").stat().st_size


def alternate(projects: list[Project], grammar: str, profile: str, cold: bool) -> list[float]:
    """The median seconds of each project."""
    times: list[list[float]] = [[] for _ in projects]
    for _ in range(ROUNDS):
        for project, own in zip(projects, times):
            if cold:
                shutil.rmtree(project.folder / "target" / profile, ignore_errors=True)
            if not own or own[0] < SLOW_SECONDS:
                own.append(project.build(grammar, profile))
    return [statistics.median(own) for own in times]


def row(label: str, values: list[float], unit: str) -> None:
    cells = " | ".join(f"{value:.{2 if unit == 's' else 1}f} {unit}" for value in values)
    print(f"| {label} | {cells} | {values[-1] / values[0]:.1f} |", flush=True)


def main() -> None:
    def chosen(names: list[str]) -> list[str]:
        return [name for name in names if name in sys.argv] or names

    with tempfile.TemporaryDirectory() as root:
        projects = [Project(Path(root), engine) for engine in chosen(list(DEPENDENCIES))]
        print("| what | lexgen | logos | logos ÷ lexgen |\n|---|--:|--:|--:|")
        for profile in chosen(["debug", "release"]):
            row(f"first build, JSON, {profile}", alternate(projects, "json", profile, cold=True), "s")
            for project in projects:
                project.build(None, profile)
            empty = [project.size() for project in projects if profile == "release"]
            for grammar in chosen(["json", "c", "rust", "sql"]):
                if profile == "debug":
                    # Debug builds are incremental, so each needs an earlier one to start from.
                    for project in projects:
                        project.build(grammar, profile)
                row(f"rebuild, {grammar}, {profile}", alternate(projects, grammar, profile, cold=False), "s")
                if empty:
                    added = [(project.size() - base) / 1000 for project, base in zip(projects, empty)]
                    row(f"bytes added, {grammar}", added, "kB")


if __name__ == "__main__":
    main()
