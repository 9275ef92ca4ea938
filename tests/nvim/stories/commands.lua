local editor = require("editor")

editor.start()
editor.equal(
  vim.fn.getcompletion("Sygus ", "cmdline"),
  { "synthesize", "cancel", "insert", "omega", "log" }
)
vim.cmd("Sygus synthesize")
editor.contains(editor.said(), "not a SyGuS buffer")
vim.cmd("Sygus solve")
editor.contains(editor.said(), "`solve` is not one of")

local name = "|<img src=x onerror=alert(1)> %f|"
local problem = editor.read("examples/off_by_one.sl"):gsub("free!", "later"):gsub("free", function()
  return name
end)
editor.open_problem("markup.sl", problem)
vim.cmd("Sygus log")
local function log()
  return editor.text(vim.fn.winbufnr(2))
end
editor.contains(log(), "No search yet")
vim.cmd("Sygus synthesize")
editor.contains(editor.wait_for_mark("code", "infeasible").message, name)
editor.wait_for(log, ("step 4: i = 4, %s = (- 1)"):format(name))
editor.wait_for_state("infeasible")

editor.replace("(<= i 3)", "(< i 3)")
editor.wait_for_state("idle")
vim.cmd("Sygus synthesize")
editor.wait_for(editor.lenses, "Insert")
editor.wait_for(editor.hints, "|<img")
editor.wait_for(log, "proved in")
assert(not editor.has(log(), "infeasible"), log())
assert(not editor.has(editor.text(), "inv.candidate"), "the answer was inserted unasked")
vim.cmd("Sygus insert")
editor.wait_for(editor.text, "(define-fun inv.candidate ((i Int) (" .. name)

vim.cmd("Sygus omega")
editor.wait_for(function()
  return editor.said() .. vim.fn.execute("messages")
end, "Octagons")
