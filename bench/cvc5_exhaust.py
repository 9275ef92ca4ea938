"""Prints the seconds that cvc5 takes to reject every term of up to four operators."""

import sys
import time

import cvc5


def exhaust(text: str) -> float:
    solver = cvc5.Solver(cvc5.TermManager())
    for option, value in {"sygus": "true", "sygus-enum": "fast", "sygus-abort-size": "4"}.items():
        solver.setOption(option, value)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SYGUS_2_1, text, "problem")
    start = time.perf_counter()
    replies = ""
    try:
        while not (command := parser.nextCommand()).isNull():
            replies += command.invoke(solver, parser.getSymbolManager())
    except RuntimeError as error:
        replies += str(error)
    if "Maximum term size" not in replies:
        sys.exit(f"cvc5 did not reach the size bound: {replies}")
    return time.perf_counter() - start


if __name__ == "__main__":
    print(exhaust(sys.stdin.read()))
