--- What the server last said about each buffer's search.
local M = {}

---@alias sygus.State "idle"|"queued"|"running"|"solved"|"infeasible"|"unknown"

---@class sygus.Status
---@field state sygus.State
---@field text string

---@type sygus.Status
local IDLE = { state = "idle", text = "" }

---@param buffer integer
---@param status sygus.Status
local function set(buffer, status)
  vim.b[buffer].sygus_status = status
  vim.api.nvim_exec_autocmds(
    "User",
    { pattern = "SygusStatus", modeline = false, data = { buf = buffer } }
  )
  vim.cmd("redrawstatus!")
end

---@param buffer integer
---@return sygus.Status
function M.of(buffer)
  return vim.b[buffer].sygus_status or IDLE
end

--- Handles `sygus/status`.
---@param status { uri: string, state: sygus.State, text: string }
---@param context lsp.HandlerContext
function M.on_status(_, status, context)
  for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
    -- The server may escape a URI differently.
    if vim.uri_to_fname(vim.uri_from_bufnr(buffer)) == vim.uri_to_fname(status.uri) then
      set(buffer, status.state == "idle" and IDLE or { state = status.state, text = status.text })
    end
  end
end

--- Forgets the status when the client goes, as Neovim does its marks.
---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  vim.api.nvim_create_autocmd("LspDetach", {
    buffer = buffer,
    callback = function(event)
      if event.data.client_id ~= client.id then
        return false
      end
      set(buffer, IDLE)
      return true
    end,
  })
end

return M
