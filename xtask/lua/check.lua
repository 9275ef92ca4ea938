-- Prints EmmyLua's findings on the given files, and fails if there are any. The analyzer is a
-- language server, so Neovim is its client. Its rules are in .emmyrc.json.
--
-- Usage: nvim --clean --headless -l check.lua EMMYLUA_LS FILE...
local PATIENCE_MS = 300000

--- Tests are linted, but not held to types: they stub functions and carry no annotations.
local LINTS = {
  "syntax-error",
  "undefined-global",
  "unused",
  "redefined-local",
  "unreachable-code",
  "unbalanced-assignments",
  "duplicate-index",
}

local loaded = false
local client_id = vim.lsp.start({
  cmd = { arg[1], "--log-level", "error", "--resources-path", "none" },
  root_dir = vim.fn.getcwd(),
  handlers = {
    ["$/progress"] = function(_, progress)
      loaded = loaded or progress.value.kind == "end"
    end,
  },
}, { attach = false })
local client = assert(vim.lsp.get_client_by_id(assert(client_id, "EmmyLua did not start")))
local ready = vim.wait(PATIENCE_MS, function()
  return loaded
end)
assert(ready, "EmmyLua did not finish reading the workspace")

local findings = 0
for _, file in ipairs(vim.list_slice(arg, 2)) do
  local parameters = { textDocument = { uri = vim.uri_from_fname(vim.fs.abspath(file)) } }
  local reply = assert(client:request_sync("textDocument/diagnostic", parameters, PATIENCE_MS))
  for _, item in ipairs(assert(reply.result, vim.inspect(reply.err)).items) do
    if not vim.startswith(file, "tests/") or vim.list_contains(LINTS, item.code) then
      findings = findings + 1
      io.stderr:write(
        ("%s:%d: %s [%s]\n"):format(file, item.range.start.line + 1, item.message, item.code)
      )
    end
  end
end
client:stop(true)
vim.cmd.cquit({ count = math.min(findings, 1) })
