local server = require("sygus.server")

---@type vim.lsp.Config
return {
  cmd = { server.find(), "lsp" },
  filetypes = { "sygus" },
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  -- Without this, Neovim quits and never checks that the server did.
  flags = { exit_timeout = 1000, debounce_text_changes = 150 },
  handlers = {
    ["workspace/codeLens/refresh"] = require("sygus.lenses").on_refresh,
    ["sygus/status"] = require("sygus.status").on_status,
    ["sygus/event"] = require("sygus.log").on_event,
  },
  on_exit = server.on_exit,
}
