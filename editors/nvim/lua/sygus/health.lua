--- `:checkhealth sygus`.
local highlight = require("sygus.highlight")
local parser = require("sygus.parser")
local server = require("sygus.server")

local M = {}

local PATIENCE_MS = 60000

local function check_server()
  vim.health.start("Server")
  local program, absence = server.program(), server.absence()
  if absence then
    vim.health.error(absence, server.ADVICE)
  elseif program then
    local result = vim.system({ program, "--version" }, { text = true }):wait(PATIENCE_MS)
    if result.code == 0 then
      vim.health.ok(("%s at %s"):format(vim.trim(result.stdout or ""), vim.fn.exepath(program)))
    else
      vim.health.error(
        ("`%s --version` failed: %s"):format(program, vim.trim(result.stderr or "")),
        "If it cannot load Z3, keep the binary in the folder that it came in, and link to it"
      )
    end
  end
  local running = #vim.lsp.get_clients({ name = "sygus" }) > 0
  vim.health.info(
    running and "It is running" or "It is not running; it starts with the first SyGuS buffer"
  )
  vim.health.info("Its own messages go to " .. vim.lsp.get_log_path())
end

local function check_highlighting()
  vim.health.start("Highlighting")
  ---@type sygus.ParserOutcome
  local outcome = { failure = "the parser is still being compiled" }
  local settled = false
  parser.when_settled(function(result)
    outcome, settled = result, true
  end)
  vim.wait(PATIENCE_MS, function()
    return settled
  end, 20)

  local obstacle = highlight.obstacle(outcome)
  if obstacle then
    vim.health.warn(
      "Plain syntax rules stand in for tree-sitter: " .. obstacle,
      "Use the plugin from the archive, or from a whole clone with a C compiler (`cc` or $CC), and restart Neovim"
    )
  else
    vim.health.ok(("tree-sitter, with the parser %s"):format(outcome.path))
  end
end

--- Called by `:checkhealth`.
function M.check()
  if vim.fn.has("nvim-0.11") == 0 then
    vim.health.error("The plugin needs Neovim 0.11 or later")
    return
  end
  check_server()
  check_highlighting()
end

return M
