"""Hold `sygus check`, `fmt` and `convert` against a folder of real SyGuS files.

`check` finds errors in the known-broken files only. `fmt` keeps every token and comment, and a
second run changes nothing. cvc5 parses what `convert` makes of each file that it changes.
"""

import argparse
import importlib
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# A compiled module without type stubs.
cvc5: Any = importlib.import_module("cvc5")

BATCH = 50
BAD_INPUT = 2
GAVE_UP = 3
TOKEN = re.compile(rb';[^\r\n]*|"(?:[^"]|"")*"|\|[^|]*\||[()]|[^\s();"|]+')

# What happened to a file. A fault's outcome starts with "FAULT", and has a detail.
Finding = tuple[str, Path, str]


def sygus(binary: Path, *arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([binary, *arguments], capture_output=True, check=False)


def distinct_files(folder: Path) -> list[Path]:
    paths = sorted(path for path in folder.rglob("*") if path.suffix in (".sl", ".sy"))
    return list({path.read_bytes(): path for path in paths}.values())


def first_errors(binary: Path, files: list[Path]) -> dict[Path, str]:
    found = json.loads(sygus(binary, "check", "--format", "json", *files).stdout)
    errors = [entry for entry in reversed(found) if entry["severity"] == "error"]
    return {Path(entry["file"]): entry["message"] for entry in errors}


def formatting(binary: Path, files: list[Path]) -> Iterator[Finding]:
    with tempfile.TemporaryDirectory() as scratch:
        copies = [Path(scratch, f"{position}.sl") for position in range(len(files))]
        for path, copy in zip(files, copies, strict=True):
            copy.write_bytes(path.read_bytes())
        first = sygus(binary, "fmt", *copies)
        unstable = sygus(binary, "fmt", "--check", *copies).stdout.decode()
        for path, copy in zip(files, copies, strict=True):
            if first.returncode not in (0, BAD_INPUT) or bytes(copy) in first.stderr:
                yield "FAULT: fmt failed", path, first.stderr.decode()
            elif TOKEN.findall(path.read_bytes()) != TOKEN.findall(copy.read_bytes()):
                yield "FAULT: fmt changed a token", path, ""
            elif str(copy) in unstable:
                yield "FAULT: a second fmt differs", path, ""
            else:
                yield "fmt keeps the tokens and is stable", path, ""


def cvc5_complaint(text: str) -> str | None:
    solver = cvc5.Solver(terms := cvc5.TermManager())
    solver.setOption("sygus", "true")
    symbols = cvc5.SymbolManager(terms)
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SYGUS_2_1, text, "converted")
    try:
        while not (command := parser.nextCommand()).isNull():
            if command.getCommandName() != "check-synth":
                response = command.invoke(solver, symbols)
                if response.startswith("(error"):
                    return response
    except RuntimeError as error:
        return str(error)
    return None


def comments(text: bytes) -> set[bytes]:
    return {token for token in TOKEN.findall(text) if token.startswith(b";")}


def conversion(binary: Path, path: Path) -> Finding:
    run, original = sygus(binary, "convert", path), path.read_bytes()
    if run.returncode == GAVE_UP:
        return "convert names a form with no equivalent", path, run.stderr.decode()
    if run.returncode != 0:
        return "FAULT: convert failed", path, run.stderr.decode()
    if run.stdout == original:
        return "already version 2.1", path, ""
    if comments(run.stdout) != comments(original):
        return "FAULT: convert lost a comment", path, ""
    if complaint := cvc5_complaint(run.stdout.decode()):
        return "FAULT: cvc5 rejects the conversion", path, complaint
    return "cvc5 parses the conversion", path, ""


def findings(binary: Path, files: list[Path], broken: list[str]) -> Iterator[Finding]:
    for start in range(0, len(files), BATCH):
        batch = files[start : start + BATCH]
        errors = first_errors(binary, batch)
        for path, message in errors.items():
            yield "known to be broken" if path.name in broken else "FAULT: errors", path, message
        if clean := [path for path in batch if path not in errors]:
            yield from formatting(binary, clean)
            yield from (conversion(binary, path) for path in clean)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("broken", nargs="*", help="names of files that are known to have errors")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth file")
    arguments = parser.parse_intermixed_args()

    files = distinct_files(arguments.folder)[:: arguments.every]
    if not files:
        parser.error(f"{arguments.folder} has no SyGuS files")
    counts: Counter[str] = Counter()
    for outcome, path, detail in findings(arguments.binary.resolve(), files, arguments.broken):
        counts[outcome] += 1
        if detail or outcome.startswith("FAULT"):
            print(outcome, path, detail.partition("\n")[0], sep="\t", flush=True)
    print(f"{len(files)} distinct files")
    for outcome, count in counts.most_common():
        print(f"{count:6} {outcome}")
    return int(any(outcome.startswith("FAULT") for outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
