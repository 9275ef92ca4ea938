"""Solves each problem in the folders, and has cvc5 check the answer that Z3 has proved.

Usage: PYTHONPATH=.tools/peers python3 bench/judge/second_opinion.py SYGUS FOLDER...
"""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import cvc5
import sygus
from verify import smtlib

SECONDS = 10
VERDICTS = {"unsat": "confirmed", "sat": "REFUTED"}


def refutation(problem: sygus.Problem, answer: str) -> str:
    """A script that is unsatisfiable exactly if the answer meets the constraints."""
    commands = sygus.script(problem, sygus.definitions(answer))
    commands += [("assert", assumption) for assumption in problem.assumptions]
    commands.append(("assert", ("not", ("and", "true", *problem.constraints))))
    return f"(set-logic ALL)\n{smtlib(commands)}\n(check-sat)"


def ask_cvc5(script: str) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("incremental", "false")
    solver.setOption("tlimit-per", str(1000 * SECONDS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "refutation")
    replies = ""
    while not (command := parser.nextCommand()).isNull():
        replies += command.invoke(solver, parser.getSymbolManager())
    return replies.strip()


def opinion(binary: str, file: Path) -> str:
    command = [binary, "solve", f"--timeout={SECONDS}", str(file)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        return "no answer to check"
    reply = ask_cvc5(refutation(sygus.read(file.read_text(encoding="utf-8")), run.stdout))
    if reply != "unsat":
        print(f"{file}: {reply}", flush=True)
    return VERDICTS.get(reply, "undecided")


def main(binary: str, *folders: str) -> int:
    files = [file for folder in folders for file in sorted(Path(folder).rglob("*.sl"))]
    counts = Counter(opinion(binary, file) for file in files)
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()))
    return int(counts["REFUTED"] > 0 or counts["confirmed"] == 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
