--- The plugin's public functions. It needs no set-up call.
local M = {}

--- One line of plain text on a buffer's search, for a status line. Empty when there is none.
---@param buffer? integer The current buffer by default.
---@return string text
---@return sygus.State state
function M.status(buffer)
  local status = require("sygus.status").of(buffer or 0)
  return status.text, status.state
end

return M
