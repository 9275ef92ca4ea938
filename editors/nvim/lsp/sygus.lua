local server = require("sygus.server")

--- A refresh can cross the shutdown request. Asking again then would end in an error message.
---@param handler lsp.Handler
---@return lsp.Handler
local function unless_stopping(handler)
  return function(failure, parameters, context)
    local client = vim.lsp.get_client_by_id(context.client_id)
    if client and not client:is_stopped() then
      handler(failure, parameters, context)
    end
    return vim.NIL
  end
end

local refresh_hints = vim.lsp.handlers["workspace/inlayHint/refresh"]

--- Neovim applies a stale edit to a buffer at version 0, and later drops one but reports success.
---@param failure lsp.ResponseError?
---@param parameters lsp.ApplyWorkspaceEditParams
---@param context lsp.HandlerContext
---@return lsp.ApplyWorkspaceEditResult
local function apply_unless_stale(failure, parameters, context)
  for _, change in ipairs(parameters.edit.documentChanges or {}) do
    local document = change.textDocument
    if vim.lsp.util.buf_versions[vim.uri_to_bufnr(document.uri)] ~= document.version then
      return { applied = false, failureReason = "the text has changed" }
    end
  end
  return vim.lsp.handlers["workspace/applyEdit"](failure, parameters, context)
end

---@type vim.lsp.Config
return {
  cmd = { server.find(), "lsp" },
  filetypes = { "sygus" },
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  -- Without this, Neovim quits and never checks that the server did.
  flags = { exit_timeout = 1000, debounce_text_changes = 150 },
  handlers = {
    ["workspace/applyEdit"] = apply_unless_stale,
    ["workspace/codeLens/refresh"] = unless_stopping(require("sygus.lenses").on_refresh),
    ["workspace/inlayHint/refresh"] = unless_stopping(refresh_hints),
    ["sygus/status"] = require("sygus.status").on_status,
    ["sygus/event"] = require("sygus.log").on_event,
  },
  on_exit = server.on_exit,
}
