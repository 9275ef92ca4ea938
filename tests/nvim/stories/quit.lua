local editor = require("editor")
local processes = require("processes")

editor.put_binary_on_path()
vim.fn.writefile(
  vim.split(editor.read("tests/protocol/needs-an-exponential.sl"), "\n"),
  "endless.sl"
)
vim.fn.mkdir("site/pack/sygus/start", "p")
assert(vim.uv.fs_symlink(editor.plugin, "site/pack/sygus/start/nvim"))

local command = { vim.v.progpath, "--clean", "--headless", "--embed", "-n" }
vim.list_extend(command, { "--cmd", "set packpath^=site", "endless.sl" })
local child = vim.fn.jobstart(command, { rpc = true })
local pid = vim.fn.jobpid(child)
local function holds_in_child(condition)
  return function()
    return vim.rpcrequest(child, "nvim_exec_lua", "return " .. condition, {})
  end
end

editor.wait_until("the server attached", holds_in_child("#vim.lsp.get_clients({ bufnr = 0 }) == 1"))
editor.wait_until(
  "the linked plugin found the grammar",
  holds_in_child("vim.b.ts_highlight == true")
)
vim.rpcrequest(child, "nvim_command", "Sygus synthesize")
editor.wait_until("the job ran", function()
  return #processes.running(pid, "job") == 1
end)

local started = processes.below(pid)
vim.rpcnotify(child, "nvim_command", "quitall")
editor.equal(vim.fn.jobwait({ child }, 60000), { 0 })
-- Well short of the job's own time limit.
local gone = vim.wait(20000, function()
  return #processes.alive(started) == 0
end)
assert(gone, "left behind: " .. vim.inspect(processes.alive(started)))
