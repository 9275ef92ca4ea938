"""Prints the milliseconds that cvc5 takes to read a SyGuS file, without starting or solving."""

import re
import sys
import time

import cvc5


def read(text: str) -> float:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("sygus", "true")
    parser = cvc5.InputParser(solver)
    start = time.perf_counter()
    parser.setStringInput(cvc5.InputLanguage.SYGUS_2_1, text, "problem")
    while not (command := parser.nextCommand()).isNull():
        if reply := command.invoke(solver, parser.getSymbolManager()).strip():
            sys.exit(f"cvc5 cannot read the file: {reply}")
    return (time.perf_counter() - start) * 1e3


if __name__ == "__main__":
    problem = re.sub(r"\(check-synth\s*\)", "", sys.stdin.read())
    print(sorted(read(problem) for _ in range(5))[2])
