--- Finds the server, and says what to do when it is missing or has died.
local paths = require("sygus.paths")

local M = {}

--- Where an archive and a clone keep the binary.
local BESIDE = { "bin/sygus", "sygus", "target/release/sygus" }

M.ADVICE = "Put `sygus` on your PATH, or see :help sygus-server"

--- The binary on the PATH, or else the one that came with the plugin.
---@return string
function M.find()
  if vim.fn.executable("sygus") == 0 then
    for _, place in ipairs(BESIDE) do
      local path = vim.fs.joinpath(paths.distribution, place)
      if vim.fn.executable(path) == 1 then
        return path
      end
    end
  end
  return "sygus"
end

--- The configured program, unless the user's `cmd` is a function.
---@return string?
function M.program()
  local configs = vim.lsp.config --[[@as table<string, vim.lsp.Config?>]]
  local config = configs.sygus
  local command = config and config.cmd
  return type(command) == "table" and command[1] or nil
end

--- Says that the configured program does not exist, if so.
---@return string?
function M.absence()
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    return ("cannot find the server `%s`"):format(program)
  end
  return nil
end

--- Neovim only logs a missing server, which looks like a plugin that does nothing.
function M.warn_if_missing()
  vim.schedule(function()
    local absence = M.absence()
    if absence and vim.lsp.is_enabled("sygus") then
      vim.notify_once(("sygus: %s. %s"):format(absence, M.ADVICE), vim.log.levels.WARN)
    end
  end)
end

--- Neovim reports an exit with a status, but not what to do, and not a death by a signal at all.
---@param code integer
---@param signal integer
function M.on_exit(code, signal)
  local SIGTERM = 15
  if code ~= 0 or (signal ~= 0 and signal ~= SIGTERM) then
    vim.schedule(function()
      vim.notify(
        "sygus: the server died. Restart it with :set filetype=sygus",
        vim.log.levels.ERROR
      )
    end)
  end
end

return M
