"""cvc5 as a command: prints its response to the SyGuS file that it is given."""

import sys

import cvc5

solver = cvc5.Solver(cvc5.TermManager())
solver.setOption("sygus", "true")
parser = cvc5.InputParser(solver)
parser.setFileInput(cvc5.InputLanguage.SYGUS_2_1, sys.argv[1])
while not (command := parser.nextCommand()).isNull():
    print(command.invoke(solver, parser.getSymbolManager()), end="")
