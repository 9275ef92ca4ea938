-- Usage: nvim --clean --headless -l synthesize.lua SYGUS FILE
local sygus, file = arg[1], arg[2]

local PATIENCE_MS = 120000

---@return string
local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

---@param what string
---@param holds fun(): boolean
local function wait_until(what, holds)
  if not vim.wait(PATIENCE_MS, holds, 10) then
    error(("timed out before %s; diagnostics: %s"):format(what, vim.inspect(vim.diagnostic.get(0))))
  end
end

---@return vim.SystemCompleted
local function save_and_verify()
  vim.cmd("silent write")
  return vim.system({ sygus, "verify", file }):wait(PATIENCE_MS)
end

vim.lsp.config("sygus", { cmd = { sygus, "lsp" }, filetypes = { "sygus" } })
vim.lsp.enable("sygus")
vim.filetype.add({ extension = { sl = "sygus" } })
vim.cmd.edit(file)
wait_until("the server attached", function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)
local original = text()

vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.title == "Synthesize invariant"
  end,
})
wait_until("the answer was inserted", function()
  return text() ~= original
end)
assert(text():find("\n%(define%-fun inv%.candidate [^\n]*\n%(check%-synth%)"), text())
wait_until("the target was marked as solved", function()
  local marks = vim.diagnostic.get(0)
  return #marks == 1 and marks[1].code == "solved"
end)

local verified = save_and_verify()
assert(verified.code == 0, vim.inspect(verified))

vim.cmd("silent undo")
assert(text() == original, text())
assert(save_and_verify().code ~= 0, "a file without a candidate was accepted")
