--- The processes that an editor has started. It needs Linux's `/proc`.
local M = {}

local function read(pid, entry)
  local file = io.open(("/proc/%s/%s"):format(pid, entry))
  if not file then
    return ""
  end
  local text = file:read("*a")
  file:close()
  return text or ""
end

--- The parent of a process that is alive. One that waits to be reaped is not.
local function parent_of(pid)
  return tonumber(read(pid, "stat"):match(".*%) [^Z] (%d+)") or "")
end

--- The running processes below `ancestor`, at any depth.
function M.below(ancestor)
  local found = {}
  for name in vim.fs.dir("/proc") do
    local pid = tonumber(name)
    if pid and parent_of(pid) == ancestor then
      table.insert(found, pid)
      vim.list_extend(found, M.below(pid))
    end
  end
  return found
end

function M.alive(pids)
  return vim.tbl_filter(parent_of, pids)
end

--- The running processes below `ancestor` that have this subcommand.
function M.running(ancestor, subcommand)
  return vim.tbl_filter(function(pid)
    return vim.split(read(pid, "cmdline"), "\0", { plain = true })[2] == subcommand
  end, M.below(ancestor))
end

return M
