--- Turns on tree-sitter highlighting. Until then, and failing that, `syntax/sygus.vim` applies.
local parser = require("sygus.parser")

local M = {}

--- Why tree-sitter cannot highlight, if it cannot.
---@param outcome sygus.ParserOutcome
---@return string?
function M.obstacle(outcome)
  if outcome.failure then
    return outcome.failure
  end
  local ran, query = pcall(vim.treesitter.query.get, "sygus", "highlights")
  if ran and query then
    return nil
  end
  return ("cannot read queries/sygus/highlights.scm: %s"):format(query or "it is missing")
end

---@param buffer integer
function M.start(buffer)
  parser.when_settled(function(outcome)
    local wanted = vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "sygus"
    if wanted and not M.obstacle(outcome) then
      vim.treesitter.start(buffer, "sygus")
    end
  end)
end

return M
