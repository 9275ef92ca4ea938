--- The rounds of each file's latest search, in a buffer to read and copy from.
local narration = require("sygus.narration")

local M = {}

local MOST_LINES = 5000

--- The log buffer of each file.
---@type table<string, integer?>
local logs = {}

---@param log integer
---@param first integer
---@param last integer
---@param lines string[]
local function replace(log, first, last, lines)
  vim.bo[log].modifiable = true
  vim.api.nvim_buf_set_lines(log, first, last, false, lines)
  vim.bo[log].modifiable = false
end

---@param uri string
---@return integer
local function log_of(uri)
  local file = vim.uri_to_fname(uri)
  local log = logs[file]
  if log and vim.api.nvim_buf_is_loaded(log) then
    return log
  elseif log and vim.api.nvim_buf_is_valid(log) then
    vim.api.nvim_buf_delete(log, { force = true })
  end
  local fresh = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(fresh, "sygus-log://" .. file)
  vim.bo[fresh].undolevels = -1
  vim.bo[fresh].syntax = "sygus"
  replace(fresh, 0, -1, { "No search yet. Start one with :Sygus synthesize" })
  logs[file] = fresh
  return fresh
end

--- Handles `sygus/event`.
---@param event table
function M.on_event(_, event)
  local told = narration.of(event)
  if #told == 0 then
    return
  end
  local log = log_of(event.uri)
  local length = vim.api.nvim_buf_line_count(log)
  -- A quoted name may hold a line break.
  local lines = vim.split(table.concat(told, "\n"), "\n")
  replace(log, event.event == "started" and 0 or length, -1, lines)
  replace(log, 0, math.max(0, vim.api.nvim_buf_line_count(log) - MOST_LINES), {})

  -- A window follows the log until its cursor is moved off the last line.
  for _, window in ipairs(vim.fn.win_findbuf(log)) do
    if vim.api.nvim_win_get_cursor(window)[1] >= length or event.event == "started" then
      vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(log), 0 })
    end
  end
end

--- Shows a buffer's log below it. The cursor stays in the problem.
---@param buffer integer
function M.open(buffer)
  local log = log_of(vim.uri_from_bufnr(buffer))
  if vim.fn.bufwinid(log) == -1 then
    local window = vim.api.nvim_open_win(log, false, { split = "below", height = 10 })
    vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(log), 0 })
  end
end

return M
