local editor = require("editor")

editor.put_binary_on_path()
assert(loadstring(editor.documented_setup("Without the plugin")))()
editor.open_problem("fib_19.sl", editor.read("examples/fib_19.sl"))
local original = editor.text()

local function save_and_verify()
  vim.cmd("silent write")
  return vim.system({ editor.binary, "verify", "fib_19.sl" }):wait().code
end

editor.code_action("Synthesize invariant")
editor.wait_for(editor.text, "(define-fun inv.candidate")
editor.wait_for_mark("code", "solved")
editor.wait_for(editor.hints, "✓")
editor.equal(save_and_verify(), 0)

vim.cmd("silent undo")
editor.equal(editor.text(), original)
assert(save_and_verify() ~= 0, "a file without a candidate was accepted")
