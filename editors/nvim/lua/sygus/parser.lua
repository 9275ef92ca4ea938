--- Provides the tree-sitter parser: a prebuilt one, or one compiled once from the grammar's sources.
local paths = require("sygus.paths")

local M = {}

local SOURCES = vim.fs.joinpath(paths.distribution, "grammar-tree-sitter/src")
local FILES = { SOURCES .. "/parser.c", SOURCES .. "/scanner.c" }
local QUIT_PATIENCE_MS = 5000

---@class sygus.ParserOutcome
---@field path? string The library that was loaded.
---@field failure? string Why there is none.

---@type sygus.ParserOutcome?
local outcome
---@type fun(outcome: sygus.ParserOutcome)[]
local waiting = {}

---@param result sygus.ParserOutcome
local function settle(result)
  outcome = result
  for _, callback in ipairs(waiting) do
    callback(result)
  end
  waiting = {}
end

---@param path string
---@return sygus.ParserOutcome
local function load_library(path)
  local ran, added, reason = pcall(vim.treesitter.language.add, "sygus", { path = path })
  if ran and added then
    return { path = path }
  end
  return { failure = ("cannot load %s: %s"):format(path, reason or added) }
end

--- Named after the sources, so that an update of the grammar is compiled afresh.
---@return string
local function compiled_path()
  local text = ""
  for _, file in ipairs(FILES) do
    text = text .. table.concat(vim.fn.readfile(file), "\n")
  end
  return ("%s/sygus/parser-%s.so"):format(vim.fn.stdpath("data"), vim.fn.sha256(text):sub(1, 16))
end

---@param path string
local function compile(path)
  local command = vim.split(vim.env.CC or "", "%s+", { trimempty = true })
  local compiler = command[1] or "cc"
  command[1] = compiler
  if vim.fn.executable(compiler) == 0 then
    settle({ failure = ("cannot find the C compiler `%s`"):format(compiler) })
    return
  end

  -- Renamed once whole, so that another Neovim never loads half of it.
  local partial = ("%s.%d"):format(path, vim.fn.getpid())
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.list_extend(command, { "-shared", "-fPIC", "-O1", "-I", SOURCES, "-o", partial })
  vim.list_extend(command, FILES)
  local process = vim.system(command, { text = true }, function(result)
    local built = result.code == 0 and vim.uv.fs_rename(partial, path)
    vim.schedule(function()
      settle(
        built and load_library(path)
          or { failure = ("`%s` failed: %s"):format(compiler, result.stderr) }
      )
    end)
  end)
  vim.api.nvim_create_autocmd("VimLeavePre", {
    desc = "sygus: leave no compiler behind",
    callback = function()
      process:wait(QUIT_PATIENCE_MS)
    end,
  })
end

local function provide()
  local prebuilt = vim.api.nvim_get_runtime_file("parser/sygus.*", false)[1]
  local result = prebuilt and load_library(prebuilt)
    or { failure = "there is no parser/sygus.so, and no grammar in " .. SOURCES }
  if result.path or vim.fn.isdirectory(SOURCES) == 0 then
    settle(result)
    return
  end
  local path = compiled_path()
  if vim.uv.fs_stat(path) then
    settle(load_library(path))
  else
    compile(path)
  end
end

--- Calls back once the parser is loaded or known to be unavailable: at once, unless it must be compiled.
---@param callback fun(outcome: sygus.ParserOutcome)
function M.when_settled(callback)
  if outcome then
    callback(outcome)
    return
  end
  table.insert(waiting, callback)
  if #waiting == 1 then
    local ran, failure = pcall(provide)
    if not ran then
      settle({ failure = tostring(failure) })
    end
  end
end

return M
