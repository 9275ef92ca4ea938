--- Where the plugin is installed.
local M = {}

local this_file = assert(debug.getinfo(1, "S")).source:sub(2)

--- The clone or the unpacked archive that holds `editors/nvim`. A plugin is often linked into
--- place, so links are followed first.
---@type string
M.distribution = vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ":p:h:h:h:h:h")

return M
