local editor = require("editor")

editor.start()
for index, case in ipairs({
  { "sy", "", "sygus" },
  { "sl", "(set-logic LIA)", "sygus" },
  { "sl", "\n  ( synth-fun f () Int)", "sygus" },
  { "sl", ("; a long licence\n"):rep(500) .. "(constraint true)", "sygus" },
  { "sl", "; only a comment", "sygus" },
  { "sl", "% S-Lang\ndefine f (x) { return x; }", "slang" },
  { "sl", '() = evalfile ("site");', "slang" },
  { "sl", "(a, b) = (1, 2);", "slang" },
  { "sl", "variable x = 1;\n(set-logic LIA)", "slang" },
}) do
  editor.open(index .. "." .. case[1], case[2])
  editor.equal({ case[2], vim.bo.filetype }, { case[2], case[3] })
end
editor.equal(vim.filetype.match({ filename = "unopened.sl" }), "slang")

vim.cmd("edit new.sl")
vim.fn.setline(1, "(set-logic LIA)")
vim.cmd("silent write")
editor.equal({ vim.bo.filetype, vim.bo.commentstring }, { "sygus", "; %s" })
