local editor = require("editor")

editor.start()
editor.open_problem("counter.sl", editor.read("examples/counter.sl"))
editor.wait_for(editor.lenses, "Synthesize invariant")
local buffer = vim.api.nvim_get_current_buf()

-- The server's edit crosses the first change since the file was opened.
local client = vim.lsp.get_clients({ bufnr = buffer })[1]
local start = { line = 0, character = 0 }
local stale = {
  textDocument = { uri = vim.uri_from_bufnr(buffer), version = vim.lsp.util.buf_versions[buffer] },
  edits = { { range = { start = start, ["end"] = start }, newText = "stale" } },
}
editor.replace("(< i n)", "(< i  n)")
local parameters = { edit = { documentChanges = { stale } } }
local reply = client.handlers["workspace/applyEdit"](nil, parameters, { client_id = client.id })
editor.equal({ reply.applied, editor.has(editor.text(), "stale") }, { false, false })

-- The user leaves the buffer before its change is sent.
vim.api.nvim_buf_set_lines(buffer, 0, -1, true, { "(set-logic LIA)" })
vim.cmd.new()
editor.wait_until("the lens of the deleted target is gone", function()
  return not editor.has(vim.api.nvim_buf_call(buffer, editor.lenses), "Synthesize")
end)
