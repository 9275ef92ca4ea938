--- Tells SyGuS from S-Lang, which also uses `.sl`.
local M = {}

--- S-Lang may open with `(a, b) = …` or `() = …`, but never with a command or a `;` comment.
---@param buffer integer
---@return boolean
local function holds_sygus(buffer)
  local commented = false
  for row = 0, vim.api.nvim_buf_line_count(buffer) - 1 do
    local line = vim.trim(vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1] or "")
    if vim.startswith(line, ";") then
      commented = true
    elseif line ~= "" then
      local word = line:match("^%(%s*([%l-]+)") or ""
      return word:find("^%l+%-%l") ~= nil or (commented and vim.startswith(line, "("))
    end
  end
  return commented
end

--- A new file has no content to judge until it is saved.
---@param buffer integer
local function judge_when_saved(buffer)
  vim.api.nvim_create_autocmd("BufWritePost", {
    buffer = buffer,
    once = true,
    nested = true,
    callback = function()
      if vim.bo[buffer].filetype == "slang" and holds_sygus(buffer) then
        vim.bo[buffer].filetype = "sygus"
      end
    end,
  })
end

--- The file type of a `.sl` buffer, if it is ours.
---@param buffer integer
---@return string? filetype
function M.detect(buffer)
  if holds_sygus(buffer) then
    return "sygus"
  end
  if vim.deep_equal(vim.api.nvim_buf_get_lines(buffer, 0, 2, false), { "" }) then
    judge_when_saved(buffer)
  end
  return nil
end

return M
