local editor = require("editor")

editor.start()
editor.open_problem("a counter.sl", editor.read("examples/counter.sl"))
editor.wait_for(editor.lenses, "Synthesize invariant")

editor.replace("(< i n)", "(< i nn)")
editor.equal(select(2, editor.wait_for_mark("severity", vim.diagnostic.severity.ERROR)), "nn")
editor.replace("(< i nn)", "(< i n)")
editor.wait_until("the typo's mark was cleared", function()
  return #vim.diagnostic.get(0) == 0
end)

editor.code_action("Synthesize invariant")
editor.wait_for(editor.text, "(define-fun inv.candidate")
editor.wait_for_state("solved")
editor.wait_for(editor.lenses, "initial ✓ · preserved ✓ · implies post ✓")

local answer = editor.text():match("%(define%-fun inv%.candidate.-\n%(check%-synth%)")
local broken =
  "(define-fun inv.candidate ((i Int) (n Int)) Bool (and (<= i n) (<= i 3)))\n(check-synth)"
local row = vim.fn.search("define-fun inv.candidate") - 1
vim.api.nvim_buf_set_lines(0, row, row + #vim.split(answer, "\n"), true, vim.split(broken, "\n"))
editor.wait_for(editor.lenses, "initial ✓ · preserved ✗ · implies post ✓")
local warning, conjunct = editor.wait_for_mark("severity", vim.diagnostic.severity.WARN)
editor.equal({ warning.code, conjunct }, { "counterexample", "(<= i 3)" })
editor.wait_until("the step from 3 to 4 was shown in `trans`", function()
  local hints = editor.hints("define-fun trans")
  return editor.has(hints, "3") and editor.has(hints, "4")
end)

editor.replace("(and (<= i n) (<= i 3))", "(>= i 0)")
editor.wait_for(editor.lenses, "implies post ✗")
editor.choose("Strengthen")
vim.cmd("Sygus")
editor.wait_for(editor.lenses, "initial ✓ · preserved ✓ · implies post ✓")
editor.equal(editor.messages, {})
