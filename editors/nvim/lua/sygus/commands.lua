--- `:Sygus`.
local server = require("sygus.server")

local M = {}

local NAMES = { "synthesize", "cancel", "insert", "omega", "log" }

---@param message string
local function complain(message)
  vim.notify("sygus: " .. message, vim.log.levels.WARN)
end

---@param buffer integer
---@return string
local function why_detached(buffer)
  if vim.bo[buffer].filetype ~= "sygus" then
    return "this is not a SyGuS buffer. If it should be, use :set filetype=sygus"
  end
  local absence = server.absence()
  return absence and ("%s. %s"):format(absence, server.ADVICE)
    or "the server is not running yet. See :checkhealth sygus"
end

--- The searches that an `overfitting` diagnostic offers, each with its level.
---@param client vim.lsp.Client
---@param buffer integer
---@return lsp.Command[]
local function advised_searches(client, buffer)
  local advice = vim.tbl_filter(function(diagnostic)
    return diagnostic.code == "overfitting"
  end, vim.diagnostic.get(buffer))[1]
  if not advice then
    return {}
  end
  local response = client:request_sync("textDocument/codeAction", {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = advice.user_data.lsp.range,
    context = { diagnostics = {}, only = { "quickfix" } },
  }, nil, buffer)
  ---@type lsp.Command[]
  local commands = {}
  for _, action in ipairs(response and response.result or {}) do
    commands[#commands + 1] = action.command
  end
  return commands
end

--- Offers every lens that is a button, and the advised search, wherever the cursor is.
---@param client vim.lsp.Client
---@param buffer integer
local function choose_lens(client, buffer)
  ---@type lsp.Command[]
  local buttons = {}
  for _, lens in ipairs(vim.lsp.codelens.get(buffer)) do
    if lens.command and vim.startswith(lens.command.command, "sygus.") then
      table.insert(buttons, lens.command)
    end
  end
  vim.list_extend(buttons, advised_searches(client, buffer))
  if #buttons == 0 then
    complain("there is no lens to run in this buffer")
    return
  end
  vim.ui.select(buttons, {
    prompt = "sygus:",
    format_item = function(button)
      return button.title
    end,
  }, function(button)
    if button then
      client:exec_cmd(button, { bufnr = buffer })
    end
  end)
end

--- Runs a subcommand on the current buffer.
---@param name string Empty to choose among the lenses.
function M.run(name)
  local buffer = vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ name = "sygus", bufnr = buffer })[1]
  if name ~= "" and not vim.list_contains(NAMES, name) then
    complain(("`%s` is not one of %s"):format(name, table.concat(NAMES, ", ")))
    return
  end
  if name == "log" and vim.bo[buffer].filetype == "sygus" then
    require("sygus.log").open(buffer)
    return
  end
  if not client then
    complain(why_detached(buffer))
  elseif name == "" then
    choose_lens(client, buffer)
  else
    local argument = { uri = vim.uri_from_bufnr(buffer) }
    client:exec_cmd(
      { title = name, command = "sygus." .. name, arguments = { argument } },
      { bufnr = buffer }
    )
  end
end

--- The subcommands that start with `prefix`.
---@param prefix string
---@return string[]
function M.complete(prefix)
  return vim.tbl_filter(function(name)
    return vim.startswith(name, prefix)
  end, NAMES)
end

return M
