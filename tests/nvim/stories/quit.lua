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

-- Unlike `vim.wait`, sleeping reads nothing, so refreshes pile up and cross the shutdown request.
local late_quit = "lua vim.wait(60000, function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)"
  .. " vim.cmd('Sygus synthesize')"
  .. " vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end, 1) vim.uv.sleep(500)"
local plain = { vim.v.progpath, "--clean", "--headless", "-n", "--cmd", "set packpath^=site" }
local result =
  vim.system(vim.list_extend(plain, { "endless.sl", "-c", late_quit, "-c", "quitall" })):wait()
editor.equal({ result.code, result.stderr }, { 0, "" })
