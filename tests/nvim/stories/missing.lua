local editor = require("editor")

editor.load_plugin(editor.plugin)
vim.lsp.config("sygus", { cmd = { "./absent", "lsp" } })
vim.env.CC = "absent-compiler"
editor.open("one.sl", "(set-logic LIA) ; a note")

editor.wait_for(editor.said, "cannot find the server `./absent`. Put `sygus` on your PATH")
for column, group in pairs({ [2] = "sygusCommand", [20] = "sygusComment" }) do
  editor.equal(vim.fn.synIDattr(vim.fn.synID(1, column, 1), "name"), group)
end

local report = editor.health()
editor.contains(report, "ERROR cannot find the server `./absent`")
editor.contains(report, "Plain syntax rules stand in for tree-sitter")
editor.contains(report, "cannot find the C compiler `absent-compiler`")
