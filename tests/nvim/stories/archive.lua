local editor = require("editor")

local plugin = editor.copy_plugin("archive")
local sources = editor.root .. "/grammar-tree-sitter/src"
vim.fn.mkdir(plugin .. "/parser")
local compile = { "cc", "-shared", "-fPIC", "-I", sources, "-o", plugin .. "/parser/sygus.so" }
vim.list_extend(compile, { sources .. "/parser.c", sources .. "/scanner.c" })
editor.equal(vim.system(compile):wait().code, 0)
vim.fn.mkdir("archive/bin")
assert(vim.uv.fs_symlink(editor.binary, "archive/bin/sygus"))

vim.env.PATH = vim.fs.abspath("nowhere")
editor.load_plugin(plugin)
editor.open_problem("counter.sl", editor.read("examples/counter.sl"))
editor.equal(vim.b.ts_highlight, true)
local report = editor.health()
editor.contains(report, "archive/bin/sygus")
editor.contains(report, "archive/editors/nvim/parser/sygus.so")

vim.cmd.helptags(plugin .. "/doc")
for _, tag in ipairs({ "sygus", ":Sygus", ":Sygus-log", "sygus-server", "sygus.status()" }) do
  vim.cmd.help(tag)
  editor.contains(vim.fn.getline("."), ("*%s*"):format(tag))
end
for link in editor.text():gmatch("|(%S+)|") do
  assert(vim.list_contains(vim.fn.getcompletion(link, "help"), link), "a dead link: " .. link)
end
