---@meta
-- Neovim 0.11 ships no types for `vim.uv`. These are the functions that the plugin uses.

---@class uv
---@field fs_realpath fun(path: string): string?
---@field fs_rename fun(from: string, to: string): boolean?
---@field fs_stat fun(path: string): table?
