local editor = require("editor")
local processes = require("processes")

editor.start()
assert(loadstring(editor.documented_setup("Settings and the status line")))()
vim.lsp.config("sygus", { settings = { sygus = { timeout = 0, threads = 1 } } })
editor.open_problem("endless.sl", editor.read("tests/protocol/needs-an-exponential.sl"))
editor.wait_for(editor.lenses, "Synthesize invariant")

local function statusline()
  return vim.api.nvim_eval_statusline(vim.o.statusline, { maxwidth = 200 }).str
end
local function jobs()
  return processes.running(vim.fn.getpid(), "job")
end

local idle_statusline = statusline()
vim.cmd("Sygus synthesize")
local seen = { lenses = {}, hints = {} }
editor.wait_until("lenses and hints had each changed twice", function()
  seen.lenses[editor.lenses()], seen.hints[editor.hints()] = true, true
  return vim.tbl_count(seen.lenses) >= 3 and vim.tbl_count(seen.hints) >= 3
end)
editor.wait_for(editor.lenses, "Cancel")
editor.wait_for_state("running")
editor.contains(statusline(), (require("sygus").status()))
assert(statusline() ~= idle_statusline, "the status line does not show the search")
editor.equal(#jobs(), 1)

vim.cmd("Sygus cancel")
editor.wait_for(editor.lenses, "Synthesize invariant")
editor.wait_for_state("idle")
editor.wait_until("the job was gone", function()
  return #jobs() == 0
end)
editor.equal(statusline(), idle_statusline)

vim.lsp.codelens.refresh()
editor.wait_until("Neovim's own refresh was answered, and left one copy", function()
  local requests = vim.lsp.get_clients()[1].requests
  return vim.tbl_isempty(requests) and not editor.has(editor.lenses(), "\n")
end)

vim.cmd("Sygus synthesize")
editor.wait_for_state("running")
vim.uv.kill(processes.running(vim.fn.getpid(), "lsp")[1], "sigkill")
editor.wait_for(editor.said, "the server died")
editor.wait_for_state("idle")
editor.equal(editor.lenses(), "")
vim.cmd("set filetype=sygus")
editor.wait_for(editor.lenses, "Synthesize invariant")
